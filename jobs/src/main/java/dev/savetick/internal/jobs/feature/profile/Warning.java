package dev.savetick.internal.jobs.feature.profile;

import dev.savetick.internal.jobs.format.codec.Note;
import dev.savetick.internal.model.JobData;
import dev.savetick.internal.model.Problem;
import dev.savetick.outcome.Reason;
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
        MIRROR_SKIPPED,
        /** It looks like a rename, which is a mistake of the type, and so is told once. */
        RENAME_SUSPECTED,
        /** An element was set aside, a fallback was used, or an edit was for an earlier shape. */
        TYPE_DIFFERS,
        /** A save lacks unknown data that the version before it had. */
        UNKNOWN_DROPPED
    }

    public static Warning typeDiffers(Kind kind, String what) {
        return new Warning(kind, new Problem(Reason.INVALID, what), null);
    }

    public static Warning of(Note note) {
        return typeDiffers(note.kind() == Note.Kind.RENAME ? Kind.RENAME_SUSPECTED : Kind.TYPE_DIFFERS, note.text());
    }
}
