package dev.savetick.internal.simulator.world;

import java.util.ArrayList;
import java.util.List;
import java.util.ResourceBundle;
import java.util.logging.Level;
import org.jspecify.annotations.Nullable;

/** What an engine has logged since its last tick began. It prints nothing, since faults are the normal case here. */
public final class TickLog implements System.Logger {
    private final List<String> lines = new ArrayList<>();
    private @Nullable Throwable caught;

    TickLog() {}

    public List<String> lines() {
        return lines;
    }

    /** What the engine last caught and logged, in any tick. */
    public @Nullable Throwable caught() {
        return caught;
    }

    @Override
    public String getName() {
        return "dev.savetick.simulator";
    }

    @Override
    public boolean isLoggable(Level level) {
        return true;
    }

    @Override
    public void log(Level level, ResourceBundle bundle, String message, Throwable thrown) {
        lines.add(message);
        caught = thrown;
    }

    @Override
    public void log(Level level, ResourceBundle bundle, String format, Object... parameters) {
        lines.add(format);
    }
}
