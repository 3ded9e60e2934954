package dev.savetick.internal.jobs.feature.profile;

import dev.savetick.data.Json;
import dev.savetick.internal.jobs.format.FragmentId;
import dev.savetick.internal.jobs.format.MigrationLevel;
import dev.savetick.internal.model.JobData;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a save builds on, beside the value.
 *
 * @param carried stored members that the type does not know, to be written back
 * @param fragments those of the current version; they need not be uploaded again
 * @param pinPreviousAs set if the next save replaces a version that must stay
 */
public record Basis(
        MigrationLevel level,
        @Nullable Json carried,
        List<FragmentId> fragments,
        @Nullable String pinPreviousAs) implements JobData {}
