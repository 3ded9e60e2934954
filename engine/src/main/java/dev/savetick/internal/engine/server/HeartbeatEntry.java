package dev.savetick.internal.engine.server;

import dev.savetick.internal.engine.loop.Entry;
import dev.savetick.internal.engine.loop.Loop;
import dev.savetick.internal.model.Moment;
import dev.savetick.internal.model.Result;
import dev.savetick.internal.model.server.Heartbeat;
import dev.savetick.internal.model.server.ServerJob;

/** Keeps this engine's row fresh, and removes it at the end. */
public final class HeartbeatEntry extends Entry {
    private final Loop loop;
    private final long instance;
    private final Entry afterFirstBeat;
    private Heartbeat heartbeat;
    private boolean departing;
    private boolean departed;
    private boolean departureRuns;

    public HeartbeatEntry(Loop loop, long instance, Entry afterFirstBeat) {
        super(loop.urgent());
        this.loop = loop;
        this.instance = instance;
        this.afterFirstBeat = afterFirstBeat;
        heartbeat = Heartbeat.unproven(loop.settings().leaseMillis());
    }

    /** Asks for one attempt to remove the row, and returns whether that is over. A row that stays does no harm. */
    public boolean depart() {
        if (!departing) {
            departing = true;
            wake();
        }
        return departed;
    }

    @Override
    protected long step(Moment moment) {
        Result result = heartbeat.attempt().resultAt(moment);
        if (departureRuns) {
            departed |= result != null;
            return Moment.NEVER;
        }
        if (result != null) {
            heartbeat = after(result, moment);
        }
        if (departing && !heartbeat.attempt().isRunning()) {
            departureRuns = true;
            start(new ServerJob.Depart(instance), moment);
        } else if (heartbeat.attempt().isDue(moment)) {
            boolean first = loop.storeStatus().contact() == null;
            start(new ServerJob.Beat(instance, loop.settings().serverName(), heartbeat.leaseMillis(), first), moment);
        }
        boolean inDoubt = moment.now() >= heartbeat.inDoubtAt();
        loop.storeStatus().doubtLocksFrom(heartbeat.inDoubtAt(), moment.now());
        return Math.min(heartbeat.attempt().dueAt(), inDoubt ? Moment.NEVER : heartbeat.inDoubtAt());
    }

    private Heartbeat after(Result result, Moment moment) {
        if (!(result instanceof ServerJob.Beaten beaten)) {
            loop.storeStatus().reached(false, moment.now());
            return heartbeat.failed(moment);
        }
        loop.storeStatus().beaten(beaten, moment.now());
        afterFirstBeat.wake();
        return heartbeat.succeeded();
    }

    private void start(ServerJob job, Moment moment) {
        heartbeat = heartbeat.started(moment);
        loop.run(this, job, moment);
    }
}
