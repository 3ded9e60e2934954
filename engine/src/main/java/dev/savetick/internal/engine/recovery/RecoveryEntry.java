package dev.savetick.internal.engine.recovery;

import dev.savetick.Event;
import dev.savetick.internal.engine.loop.EngineEvent;
import dev.savetick.internal.engine.loop.Entry;
import dev.savetick.internal.engine.loop.Loop;
import dev.savetick.internal.jobs.feature.recovery.RecoverJob;
import dev.savetick.internal.model.Attempt;
import dev.savetick.internal.model.Moment;
import dev.savetick.internal.model.Result;
import java.util.List;

/** After the first heartbeat, commits the recovery files. Nothing is opened before, since an open would move a fence. */
public final class RecoveryEntry extends Entry {
    private final Loop loop;
    private final Runnable wakeWaiting;
    private Attempt attempt = Attempt.FIRST;

    public RecoveryEntry(Loop loop, Runnable wakeWaiting) {
        super(loop.urgent());
        this.loop = loop;
        this.wakeWaiting = wakeWaiting;
    }

    @Override
    protected long step(Moment moment) {
        if (loop.storeStatus().notReady() == null) {
            return Moment.NEVER;
        }
        Result result = attempt.resultAt(moment);
        if (result instanceof RecoverJob.Recovered || loop.settings().dryRun()) {
            finish(result instanceof RecoverJob.Recovered recovered ? recovered.findings() : List.of());
            return Moment.NEVER;
        }
        if (result != null) {
            attempt = attempt.failed(moment);
        } else if (attempt.isDue(moment)) {
            attempt = attempt.start(moment);
            loop.run(
                    this,
                    new RecoverJob(
                            loop.environment().recoveryFolder(),
                            loop.storeStatus().storeId()),
                    moment);
        }
        return attempt.dueAt();
    }

    private void finish(List<RecoverJob.Finding> findings) {
        for (RecoverJob.Finding finding : findings) {
            if (finding.recovered()) {
                loop.outbox().emit(EngineEvent.of(Event.Kind.RECOVERED, finding.message()));
            } else {
                loop.outbox()
                        .emitAndLog(
                                System.Logger.Level.WARNING,
                                EngineEvent.of(Event.Kind.NOT_RECOVERED, finding.message()));
            }
        }
        loop.storeStatus().becomeReady();
        wakeWaiting.run();
    }
}
