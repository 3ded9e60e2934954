package dev.savetick.internal.cli.command;

import dev.savetick.internal.model.Text;

/** One line on a terminal that is redrawn a few times a second; elsewhere it prints nothing. Thread-safe. */
public final class Progress implements AutoCloseable {
    static final String CLEAR_LINE = "\r\033[K";

    private static final long REDRAW_NANOS = 100_000_000;
    // A line that wraps cannot be redrawn.
    private static final int MAX_CHARS = 79;

    private final Terminal terminal;
    private final String label;
    private long drawnAt = System.nanoTime() - REDRAW_NANOS;

    Progress(Terminal terminal, String label) {
        this.terminal = terminal;
        this.label = label;
    }

    public void show(long done, long total) {
        if (terminal.watched()) {
            show(done + " of " + total);
        }
    }

    public synchronized void show(String state) {
        if (terminal.watched() && System.nanoTime() - drawnAt >= REDRAW_NANOS) {
            drawnAt = System.nanoTime();
            String line = Text.printable(label + ": " + state);
            draw(line.substring(0, Math.min(line.length(), MAX_CHARS)));
        }
    }

    @Override
    public synchronized void close() {
        if (terminal.watched()) {
            draw("");
        }
    }

    private void draw(String line) {
        terminal.err().print(CLEAR_LINE + line);
        terminal.err().flush();
    }
}
