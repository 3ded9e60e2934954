package dev.savetick.internal.cli.command;

import dev.savetick.data.Json;
import dev.savetick.internal.jobs.format.codec.JsonText;
import dev.savetick.internal.jobs.store.connect.SqlStores;
import dev.savetick.internal.model.Text;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/**
 * Everything that a command says. Results go to stdout, as text or as one JSON value, and the rest to stderr. Control
 * characters are escaped, line breaks too, so each call prints one line. Thread-safe.
 */
public final class Output {
    private static final String PROMPT = "> ";

    @Option(names = "--json", scope = ScopeType.INHERIT, description = "Print exactly one JSON value.")
    private boolean json;

    @Option(
            names = {"-y", "--yes"},
            scope = ScopeType.INHERIT,
            description = "Answer yes to any question.")
    private boolean yes;

    private final Terminal terminal;
    private volatile boolean printedJson;
    private volatile boolean prompting;

    public enum Colour {
        RED(31),
        GREEN(32);

        private final int code;

        Colour(int code) {
            this.code = code;
        }
    }

    public Output(Terminal terminal) {
        this.terminal = terminal;
    }

    public boolean isJson() {
        return json;
    }

    /** The command's one result: the value with {@code --json}, otherwise the lines. */
    public void result(Json value, String... lines) {
        result(value, List.of(lines));
    }

    public void result(Json value, List<String> lines) {
        if (json) {
            jsonLine(value);
        }
        lines.forEach(this::line);
    }

    /** A line of the result for people. With {@code --json} it is left out. */
    public void line(String text) {
        if (!json) {
            terminal.out().println(Text.printable(text));
        }
    }

    /** The value, indented, as lines of the result for people. */
    public void lines(Json value) {
        if (!json) {
            print(value, true);
            terminal.out().println();
        }
    }

    /** As {@link #line(String)}, in colour on a terminal. */
    public void line(Colour colour, String text) {
        line(colour, text, null);
    }

    /** The same, ending with a value of any size. */
    public void line(Colour colour, String text, @Nullable Json value) {
        if (!json) {
            terminal.out().print((terminal.showsColour() ? "\033[" + colour.code + "m" : "") + Text.printable(text));
            if (value != null) {
                print(value, false);
            }
            terminal.out().println(terminal.showsColour() ? "\033[0m" : "");
        }
    }

    /** Prints the value on stdout, with or without {@code --json}. */
    public void jsonLine(Json value) {
        printedJson = true;
        print(value, false);
        terminal.out().println();
    }

    /** A remark on stderr. */
    public void note(String text) {
        terminal.err()
                .println((terminal.watched() ? Progress.CLEAR_LINE : "") + Text.printable(SqlStores.redact(text)));
        if (prompting) {
            prompt();
        }
    }

    /** Asks a person for a line. Until {@link #endPrompt}, the prompt comes back after each warning. */
    public void prompt() {
        prompting = terminal.typed();
        if (prompting) {
            terminal.err().print(PROMPT);
            terminal.err().flush();
        }
    }

    public void endPrompt() {
        prompting = false;
    }

    /** A line on stderr that keeps changing, if someone is watching. Close it before printing the result. */
    public Progress progress(String label) {
        return new Progress(terminal, label);
    }

    /** Returns if the user agrees or passed {@code --yes}, and otherwise throws. */
    public void confirm(String question) {
        if (yes) {
            return;
        }
        if (!terminal.typed()) {
            throw new CommandFailure("not_confirmed", question + " Nothing was changed. Pass --yes to go ahead.");
        }
        terminal.err().print(Text.printable(question) + " [y/N] ");
        terminal.err().flush();
        if (!readAnswer().matches("(?i)y|yes")) {
            throw new CommandFailure("not_confirmed", "Nothing was changed.");
        }
    }

    /** For a run that is merely suspect: a person is asked, and a script goes on. */
    public void confirmIfTyped(String question) {
        if (terminal.typed()) {
            confirm(question);
        }
    }

    /** JSON has unsafe characters only inside strings, where their escapes mean the same. */
    private void print(Json value, boolean pretty) {
        JsonText.print(value, pretty, new PrintableWriter(terminal.out()));
    }

    boolean hasPrintedJson() {
        return printedJson;
    }

    private String readAnswer() {
        try {
            String answer = new BufferedReader(new InputStreamReader(terminal.in(), StandardCharsets.UTF_8)).readLine();
            return answer == null ? "" : answer.strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
