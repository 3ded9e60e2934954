package dev.savetick.internal.jobs.feature.profile;

import dev.savetick.internal.jobs.feature.index.Indexed;
import dev.savetick.internal.jobs.format.FragmentId;
import dev.savetick.internal.jobs.format.MigrationLevel;
import dev.savetick.internal.jobs.format.codec.Carried;
import dev.savetick.internal.jobs.format.codec.Tally;
import dev.savetick.internal.model.JobData;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a save builds on, beside the value.
 *
 * @param carried stored members that the type does not know, to be written back
 * @param tally all such data in the current version, that of elements included
 * @param fragments those that the current version needs; they need not be uploaded again
 * @param pinPreviousAs set if the next save replaces a version that must stay
 * @param anchor null if the next save must be whole
 */
public record Basis(
        MigrationLevel level,
        @Nullable Carried carried,
        Tally tally,
        List<FragmentId> fragments,
        @Nullable String pinPreviousAs,
        @Nullable Anchor anchor,
        Indexed indexed)
        implements JobData {
    private static final String BEFORE_MIGRATION = "before migration ";

    /** Of a profile that carries nothing. */
    public Basis(MigrationLevel level, List<FragmentId> fragments, @Nullable String pinPreviousAs) {
        this(level, null, Tally.NONE, fragments, pinPreviousAs, null, Indexed.NONE);
    }

    public static String beforeMigration(MigrationLevel level) {
        return BEFORE_MIGRATION + level.version();
    }

    /** After a save of that text. */
    public Basis next(Tally written, List<FragmentId> needed, @Nullable Anchor newAnchor) {
        return new Basis(level, carried, tally.followedBy(written), needed, null, newAnchor, indexed);
    }

    public Basis with(Indexed newIndexed) {
        return newIndexed.equals(Indexed.NONE) && indexed.equals(Indexed.NONE)
                ? this
                : new Basis(level, carried, tally, fragments, pinPreviousAs, anchor, newIndexed);
    }

    /** Whether the stored version has yet to be replaced by its migrated form. */
    public boolean isMigrating() {
        return pinPreviousAs != null && pinPreviousAs.startsWith(BEFORE_MIGRATION);
    }

    /** The label under which a save that holds this unknown data must keep the version that it replaces, if it must. */
    public @Nullable String pinBefore(Tally next) {
        return pinPreviousAs == null && tally.needsPinBefore(next) ? "before unknown data was dropped" : pinPreviousAs;
    }
}
