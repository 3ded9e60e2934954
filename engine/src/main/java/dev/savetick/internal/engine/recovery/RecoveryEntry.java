package dev.savetick.internal.engine.recovery;

import dev.savetick.Event;
import dev.savetick.internal.engine.loop.EngineEvent;
import dev.savetick.internal.engine.loop.Entry;
import dev.savetick.internal.engine.loop.Loop;
import dev.savetick.internal.jobs.feature.recovery.RecoverJob;
import dev.savetick.internal.model.Attempt;
import dev.savetick.internal.model.Moment;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.Result;
import dev.savetick.internal.model.profile.ProfileId;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * After the first heartbeat, commits the recovery files. Nothing is opened before, since an open would move a fence. A
 * profile that cannot be committed is tried again, and only its own open waits for that.
 */
public final class RecoveryEntry extends Entry {
    private final Loop loop;
    private final Runnable wakeWaiting;
    private final Set<String> told = new HashSet<>();
    private List<RecoverJob.HeldBack> heldBack = List.of();
    private Attempt attempt = Attempt.FIRST;

    public RecoveryEntry(Loop loop, Runnable wakeWaiting) {
        super(loop.urgent());
        this.loop = loop;
        this.wakeWaiting = wakeWaiting;
    }

    @Override
    protected long step(Moment moment) {
        if (loop.storeStatus().notReady() == null && heldBack.isEmpty()) {
            return Moment.NEVER;
        } else if (loop.settings().dryRun()) {
            follow(new RecoverJob.Recovered(List.of(), List.of(), null));
            return Moment.NEVER;
        }
        Result result = attempt.resultAt(moment);
        if (result instanceof RecoverJob.Recovered recovered) {
            follow(recovered);
        }
        if (result != null) {
            attempt = attempt.failed(moment);
        } else if (attempt.isDue(moment)) {
            attempt = attempt.start(moment);
            loop.run(
                    this,
                    new RecoverJob(
                            loop.environment().recoveryFolder(),
                            loop.storeStatus().storeId(),
                            heldBack),
                    moment);
        }
        return attempt.dueAt();
    }

    private void follow(RecoverJob.Recovered recovered) {
        for (RecoverJob.Finding finding : recovered.findings()) {
            if (!told.add(finding.message())) {
                continue;
            }
            if (finding.recovered()) {
                loop.outbox().emit(EngineEvent.of(Event.Kind.RECOVERED, finding.message()));
            } else {
                loop.outbox()
                        .emitAndLog(
                                System.Logger.Level.WARNING,
                                EngineEvent.of(Event.Kind.NOT_RECOVERED, finding.message()));
            }
        }

        heldBack = recovered.heldBack();
        Map<ProfileId, Problem> except = new HashMap<>();
        heldBack.forEach(it -> except.put(it.id(), it.why()));
        boolean changes = loop.storeStatus().notReady() != null
                || !except.keySet().equals(loop.storeStatus().heldBack().keySet());
        loop.storeStatus().becomeReady(except);
        if (changes) {
            wakeWaiting.run();
        }
    }
}
