package dev.savetick.internal.simulator.planted;

import dev.savetick.internal.jobs.feature.profile.Anchor;
import dev.savetick.internal.jobs.feature.profile.Basis;
import dev.savetick.internal.jobs.format.HeaderRows;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.format.VersionRow;
import dev.savetick.internal.jobs.store.Mutation;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.internal.model.Result;
import dev.savetick.internal.model.operation.OperationJob;
import dev.savetick.internal.model.session.SessionJob;
import dev.savetick.internal.model.session.SessionResult;
import dev.savetick.internal.simulator.checks.Patches;
import dev.savetick.internal.simulator.world.Landed;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Bugs in patches, their chains, and the history of minutes. */
final class PatchBugs {
    private PatchBugs() {}

    static List<PlantedBug> all() {
        return List.of(
                FeatureBugs.leavingOut(
                        "link-not-written",
                        SessionJob.Commit.class,
                        it -> isLink(it, Mutation.Action.PUT)
                                && VersionRow.decode(it.value()).body().chain() != null),
                FeatureBugs.leavingOut(
                        "chains-never-swept", SessionJob.Commit.class, it -> isLink(it, Mutation.Action.DELETE)),
                FeatureBugs.writing("sweep-takes-needed-chains", SessionJob.Commit.class, PatchBugs::clearingChains),
                FeatureBugs.writing("release-not-folded", SessionJob.Commit.class, PatchBugs::withoutFold),
                FeatureBugs.writing(
                        "logouts-and-minutes-not-kept", SessionJob.Commit.class, PatchBugs::withoutEarlyCheckpoints),
                FeatureBugs.writing(
                        "erase-leaves-chains",
                        OperationJob.Run.class,
                        write -> new Write(
                                write.mutations(),
                                write.clears().stream()
                                        .filter(it -> it.from().table() != Table.FRAGMENTS)
                                        .toList())),
                withAnchor(
                        "anchor-ahead-of-the-store",
                        (anchor, saved) -> anchor.known() instanceof byte[]
                                ? anchor
                                : new Anchor(
                                        saved,
                                        anchor.size(),
                                        anchor.chainId(),
                                        anchor.links(),
                                        anchor.chainBytes(),
                                        0)),
                withAnchor("always-saved-whole", (anchor, saved) -> null),
                JobBugs.reporting(
                        "first-commit-not-in-doubt",
                        (job, result) ->
                                result instanceof SessionResult.Encoded it && it.commit() instanceof Result.Failed
                                        ? new SessionResult.Encoded(it.body(), it.basis(), it.warnings(), null)
                                        : result));
    }

    private static PlantedBug withAnchor(String name, BiFunction<Anchor, Object, @Nullable Anchor> wrong) {
        return JobBugs.reporting(
                name,
                (job, result) -> job instanceof SessionJob.EncodeBody encode
                                && result instanceof SessionResult.Encoded it
                                && it.basis() instanceof Basis basis
                                && basis.anchor() != null
                        ? new SessionResult.Encoded(
                                it.body(),
                                basis.next(
                                        basis.tally(),
                                        basis.fragments(),
                                        wrong.apply(
                                                basis.anchor(),
                                                encode.snapshot().value())),
                                it.warnings(),
                                it.commit())
                        : result);
    }

    private static boolean isLink(Mutation mutation, Mutation.Action action) {
        return mutation.action() == action
                && mutation.key().table() == Table.FRAGMENTS
                && Patches.isLink(Landed.profileOf(mutation.key()), mutation.key());
    }

    private static Write clearingChains(Write write) {
        return new Write(
                write.mutations(),
                write.mutations().stream()
                        .filter(it -> isLink(it, Mutation.Action.DELETE))
                        .map(it -> Range.under(Keys.in(Table.FRAGMENTS, Landed.profileOf(it.key()))))
                        .distinct()
                        .toList());
    }

    /** Only a fold replaces a version's row on the condition of what it read, with no other version in the write. */
    private static Write withoutFold(Write write) {
        boolean folds =
                write.mutations().size() == 2 && write.mutations().stream().allMatch(it -> it.expected() > 0);
        return folds
                ? new Write(
                        write.mutations().stream()
                                .filter(it -> it.key().table() != Table.VERSIONS)
                                .toList(),
                        List.of())
                : write;
    }

    /** One that is made within a minute of its version is seldom for an hour or a day. */
    private static Write withoutEarlyCheckpoints(Write write) {
        long now = write.mutations().stream()
                .filter(it -> it.key().table() == Table.HEADERS && it.action() == Mutation.Action.PUT)
                .mapToLong(it -> HeaderRows.decode(new Row(it.key(), it.stamp(), it.value()))
                        .head()
                        .savedAtMillis())
                .max()
                .orElse(0);
        return new Write(
                write.mutations().stream()
                        .filter(it -> !FeatureBugs.isCheckpoint(it, Mutation.Action.PUT)
                                || now - VersionRow.decode(it.value()).savedAtMillis() > 60_000)
                        .toList(),
                write.clears());
    }
}
