package dev.savetick.internal.cli.command;

import dev.savetick.internal.engine.settings.DurationText;
import dev.savetick.internal.model.Text;
import java.time.Duration;
import picocli.CommandLine.TypeConversionException;

/** Reads the value of every {@link Duration} option. */
public final class Durations {
    private Durations() {}

    /** A number without a unit counts seconds. */
    public static Duration parse(String text) {
        return DurationText.parse(text.matches("[\\d.]+") ? text + "s" : text)
                .orElseThrow(() -> new TypeConversionException(
                        Text.quote(text) + " is not a duration. Write it like 500ms, 10s, 5m, 2h or 7d."));
    }
}
