package dev.savetick.internal.drill;

import dev.savetick.internal.engine.settings.Settings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The size of a drill.
 *
 * @param seed picks the faults and the actions; timing is real, so no two runs are the same
 * @param only the kinds of fault to cause; empty for all that are possible
 * @param serverJar another release for the servers to run, or null for this one
 */
public record DrillSettings(
        int faults,
        int servers,
        int players,
        long seed,
        ConnectionSettings connections,
        Set<Harm> only,
        @Nullable Path serverJar) {
    public DrillSettings {
        Settings.within("number of faults", faults, 1, 5000);
        Settings.within("number of servers", servers, 2, 16);
        Settings.within("number of players", players, 4, 1000);
    }

    /** After this the server processes halt by themselves. */
    Duration lifetime() {
        return Duration.ofMinutes(15).plusSeconds(20L * faults);
    }
}
