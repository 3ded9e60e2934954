package dev.savetick.internal.jobs.feature.message;

import dev.savetick.data.Edit;
import dev.savetick.internal.jobs.feature.profile.Basis;
import dev.savetick.internal.jobs.feature.profile.StoredType;
import dev.savetick.internal.jobs.feature.profile.Warning;
import dev.savetick.internal.jobs.format.MigrationLevel;
import dev.savetick.internal.jobs.format.codec.Codec;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.model.Problem;
import dev.savetick.outcome.Reason;
import java.util.List;
import java.util.function.UnaryOperator;

/** Applies a stored edit to a loaded value, unless that has another shape than the edit was written for. */
final class PendingEdit {
    private PendingEdit() {}

    /** Throws {@link Refusal}, or gives a function that does. {@code TOO_NEW} leaves the edit to a newer server. */
    static <T> UnaryOperator<T> effectOf(StoredMessage message, StoredType<T> storedType, Basis basis) {
        Edit edit = message.edit();
        MigrationLevel written = message.origin().level();
        MigrationLevel shape = storedType.migrations().shapeFor(basis.level());
        boolean mayBeNewer = message.origin().knownToSender()
                || storedType.migrations().isBehind(basis.level())
                || Codec.reaches(edit, basis.carried());
        if ((written != null && written.oldestReader() > shape.version())
                || (mayBeNewer && !storedType.codec().knows(edit))
                || (written != null
                        && written.version()
                                > Math.max(shape.version(), basis.level().version())
                        && Codec.hasIndex(edit))) {
            throw new Refusal(
                    Reason.TOO_NEW,
                    "it is for a version of " + storedType.type().getSimpleName() + " that this server does not have.");
        } else if (!Codec.hasIndex(edit)) {
            return value -> storedType.codec().edit(value, edit);
        } else if (written == null
                ? basis.isMigrating()
                : written.version() < Math.max(shape.version(), basis.level().version())) {
            throw new Refusal(
                    Reason.INVALID,
                    "it names an element by its position, and the profile has been migrated since it was written.");
        }
        return value -> {
            if (storedType.codec().hidesElements(value, basis.carried())) {
                throw new Refusal(
                        Reason.INVALID,
                        "it names an element by its position, and this server has set some elements aside.");
            }
            return storedType.codec().edit(value, edit);
        };
    }

    /** An edit by name still means something after a migration, though perhaps not the same. */
    static List<Warning> warnings(StoredMessage message, StoredType<?> storedType, Basis basis) {
        MigrationLevel written = message.origin().level();
        int needed = storedType.migrations().shapeFor(basis.level()).oldestReader();
        if (written == null ? !basis.isMigrating() : written.version() >= needed) {
            return List.of();
        }
        Problem what = new Problem(
                Reason.INVALID,
                "An edit that may have been written for the data before migration " + Math.max(needed, 1)
                        + " was applied after it.");
        return List.of(new Warning(Warning.Kind.TYPE_DIFFERS, what, message.id()));
    }
}
