package dev.savetick.internal.cli.command;

import dev.savetick.internal.model.Text;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogManager;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;

/** Shows each warning of the engine or a driver as one safe line, without its stack trace. */
public final class LogLines extends Handler {
    private final Output output;

    private final MemoryWatch memory;

    private LogLines(Output output, MemoryWatch memory) {
        this.memory = memory;
        this.output = output;
    }

    public static void install(Output output, MemoryWatch memory) {
        LogManager.getLogManager().reset();
        Logger root = Logger.getLogger("");
        root.setLevel(Level.WARNING);
        root.addHandler(new LogLines(output, memory));
    }

    /** For a command that shows the engine's events itself, which its warnings only repeat. */
    public static void muteEngineWarnings() {
        for (Handler handler : Logger.getLogger("").getHandlers()) {
            if (handler instanceof LogLines) {
                handler.setFilter(entry -> entry.getThrown() != null || !"dev.savetick".equals(entry.getLoggerName()));
            }
        }
    }

    @Override
    public void publish(LogRecord entry) {
        if (memory.notices(entry.getThrown()) || !isLoggable(entry)) {
            return;
        }
        Throwable thrown = entry.getThrown();
        String cause = thrown == null ? "" : " (" + Text.describe(thrown) + ")";
        output.note("warning: " + new SimpleFormatter().formatMessage(entry) + cause);
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
}
