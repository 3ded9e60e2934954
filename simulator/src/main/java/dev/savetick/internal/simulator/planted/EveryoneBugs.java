package dev.savetick.internal.simulator.planted;

import dev.savetick.internal.jobs.feature.index.Indexed;
import dev.savetick.internal.jobs.feature.message.MessageKeys;
import dev.savetick.internal.jobs.feature.profile.Basis;
import dev.savetick.internal.jobs.feature.recovery.RecoverJob;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.store.Mutation;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.internal.model.operation.OperationJob;
import dev.savetick.internal.model.session.SessionJob;
import dev.savetick.internal.model.session.SessionResult;
import dev.savetick.internal.simulator.world.Landed;
import java.util.List;

/** Bugs in indexes, and in work on everyone. */
final class EveryoneBugs {
    private static final Range ENTRIES = Range.under(Keys.user("").tag('i'));

    private EveryoneBugs() {}

    static List<PlantedBug> all() {
        return List.of(
                FeatureBugs.leavingOut(
                        "save-keeps-old-entry",
                        SessionJob.Commit.class,
                        it -> ENTRIES.contains(it.key()) && it.action() == Mutation.Action.DELETE),
                FeatureBugs.leavingOut(
                        "erasure-keeps-entries",
                        OperationJob.Run.class,
                        it -> ENTRIES.contains(it.key()) && it.action() == Mutation.Action.DELETE),
                FeatureBugs.leavingOut(
                        "erasure-keeps-actions",
                        OperationJob.Run.class,
                        it -> Range.under(Keys.user("").tag('o')).contains(it.key())
                                && it.action() == Mutation.Action.DELETE),
                FeatureBugs.leavingOut("recovery-not-indexed", RecoverJob.class, it -> ENTRIES.contains(it.key())),
                FeatureBugs.leavingOut(
                        "holder-never-enters-itself", SessionJob.FetchMessages.class, it -> ENTRIES.contains(it.key())),
                JobBugs.reporting(
                        "session-forgets-its-indexes",
                        (job, result) -> result instanceof SessionResult.Encoded it && it.basis() instanceof Basis basis
                                ? new SessionResult.Encoded(
                                        it.body(), basis.with(Indexed.NONE), it.warnings(), it.commit())
                                : result),
                FeatureBugs.writing(
                        "everyone-ignores-a-returning-player",
                        OperationJob.Run.class,
                        EveryoneBugs::withoutHeaderConditions),
                FeatureBugs.leavingOut(
                        "everyone-leaves-no-mark",
                        OperationJob.Run.class,
                        it -> it.key().table() == Table.LEDGER
                                && MessageKeys.dealtWith(Landed.profileOf(it.key()))
                                        .contains(it.key())));
    }

    private static Write withoutHeaderConditions(Write write) {
        return new Write(
                write.mutations().stream()
                        .map(it -> it.key().table() == Table.HEADERS
                                        && it.action() == Mutation.Action.PUT
                                        && Landed.profileOf(it.key()).store().equals("villagers")
                                ? Mutation.put(it.key(), Mutation.ANY, it.stamp(), it.value())
                                : it)
                        .toList(),
                write.clears());
    }
}
