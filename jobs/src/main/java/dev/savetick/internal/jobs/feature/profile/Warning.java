package dev.savetick.internal.jobs.feature.profile;

import dev.savetick.internal.model.JobData;
import dev.savetick.internal.model.Problem;
import org.jspecify.annotations.Nullable;

/** Something that a load or a delivery has to report, though the session goes on. */
public record Warning(Kind kind, Problem problem, @Nullable String messageId) implements JobData {
    public enum Kind {
        /** A message stays pending. */
        MESSAGE_STUCK,
        EDIT_REJECTED,
        /** A damaged version was passed over. */
        DAMAGE_SKIPPED,
        /** A save leaves a mirrored score as it was. */
        MIRROR_SKIPPED
    }
}
