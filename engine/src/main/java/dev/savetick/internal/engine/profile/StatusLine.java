package dev.savetick.internal.engine.profile;

import dev.savetick.internal.engine.cell.SessionCell;
import dev.savetick.internal.engine.loop.Loop;
import dev.savetick.internal.model.Attempt;
import dev.savetick.internal.model.Moment;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.server.LastBeat;
import dev.savetick.internal.model.session.BodyLoad;
import dev.savetick.internal.model.session.BodySave;
import dev.savetick.internal.model.session.HeaderLoad;
import dev.savetick.internal.model.session.HeaderSave;
import dev.savetick.internal.model.session.LockMode;
import dev.savetick.internal.model.session.Notice;
import dev.savetick.internal.model.session.Release;
import dev.savetick.internal.model.session.SessionResult;
import dev.savetick.internal.model.session.SessionState;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Says in one line what a session is doing, or waiting for. Any thread. */
final class StatusLine {
    /** Shorter waits are normal, and not worth a mention. */
    private static final long NOTABLE_MILLIS = 1000;

    private final Loop loop;
    private final SessionCell<?> cell;
    private final boolean insists;
    private final long now;

    StatusLine(SessionCell<?> cell, LockMode mode) {
        this.cell = cell;
        loop = cell.loop();
        insists = mode.insists();
        now = loop.environment().clockMillis().getAsLong();
    }

    String describe() {
        SessionState state = cell.state();
        Problem leave = cell.wants().leave();
        if (leave != null) {
            return (state == null ? "ended: " : "ending, " + activity(state) + ": ") + leave.message();
        }
        if (cell.status().isThrowAway()) {
            return "open on a throw-away profile";
        }
        return state == null ? "ended" : activity(state);
    }

    private String activity(SessionState state) {
        if (cell.status().progress().busySince() == Moment.NEVER) {
            return "waiting for tick() to start the load";
        } else if (state instanceof HeaderLoad load) {
            return locking(load);
        } else if (state instanceof BodyLoad load) {
            return "loading" + delays(load.attempt(), load.trouble());
        }
        Problem trouble = loop.storeStatus().lastError();
        if (state instanceof BodySave save) {
            return "saving" + delays(save.attempt(), trouble);
        } else if (state instanceof HeaderSave save) {
            return "saving" + delays(save.attempt(), trouble);
        } else if (state instanceof Release release) {
            return "releasing" + remarks(obstacles(release.attempt(), trouble));
        }
        Notice.Unsavable unsavable = cell.status().progress().unsavable();
        return unsavable == null
                ? "open"
                : "open, but cannot be saved: " + unsavable.why().message();
    }

    private String locking(HeaderLoad load) {
        Problem blocked = cell.blockedBy();
        HeaderLoad.Waiting waiting = load.waiting();
        String doing = blocked != null
                ? "waiting: " + blocked.message()
                : waiting != null ? waitingFor(waiting.busy()) : "taking the lock";
        return doing + delays(load.attempt(), load.trouble());
    }

    private String waitingFor(SessionResult.Busy busy) {
        String waiting = "waiting for server " + Text.quote(busy.holder().server());
        LastBeat lastBeat = busy.lastBeat();
        long silentMillis = loop.storeStatus().storeMillis(loop.now()) - lastBeat.beatAtMillis();
        if (silentMillis > lastBeat.leaseMillis() / 2) {
            return waiting + ", last heard " + seconds(silentMillis) + " ago; its locks lapse after "
                    + seconds(lastBeat.leaseMillis());
        }
        return waiting + (insists ? " to save and hand over" : " to release it");
    }

    private String delays(Attempt attempt, @Nullable Problem trouble) {
        List<String> delays = obstacles(attempt, trouble);
        long tookMillis = now - cell.status().progress().busySince();
        if (tookMillis >= NOTABLE_MILLIS) {
            delays.add(0, seconds(tookMillis) + " so far");
        }
        return remarks(delays);
    }

    private List<String> obstacles(Attempt attempt, @Nullable Problem trouble) {
        List<String> obstacles = new ArrayList<>();
        Problem heldUp = cell.heldUpBy();
        if (heldUp != null) {
            obstacles.add(heldUp.message());
        }
        if (now - loop.now() >= NOTABLE_MILLIS) {
            obstacles.add("tick() was last called " + seconds(now - loop.now()) + " ago");
        }
        int heldJobs = loop.dispatcher().heldJobs();
        if (attempt.isRunning() && heldJobs > 0) {
            obstacles.add("a backlog of " + heldJobs + " jobs");
        }
        if (attempt.failures() > 0) {
            obstacles.add("attempt " + (attempt.failures() + 1) + (trouble == null ? "" : "; " + trouble.message()));
        }
        return obstacles;
    }

    private static String remarks(List<String> remarks) {
        return remarks.isEmpty() ? "" : " (" + String.join("; ", remarks) + ")";
    }

    private static String seconds(long millis) {
        return millis / 1000 + "." + millis % 1000 / 100 + " s";
    }
}
