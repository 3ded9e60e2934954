package dev.savetick.internal.engine.history;

import dev.savetick.history.Version;
import dev.savetick.internal.jobs.feature.history.Archive;
import dev.savetick.internal.jobs.format.VersionRow;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A {@link Version}. */
public record ListedVersion(long number, Instant savedAt, Optional<String> label, int sizeBytes, int migrations)
        implements Version {

    public static Version of(Archive.Found found) {
        return of(found.stored().row(), found.label());
    }

    static Version of(VersionRow row, @Nullable String label) {
        return new ListedVersion(
                row.version(),
                Instant.ofEpochMilli(row.savedAtMillis()),
                Optional.ofNullable(label),
                row.body().size(),
                row.body().level().version());
    }
}
