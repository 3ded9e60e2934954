package dev.savetick.internal.engine.session;

import dev.savetick.internal.engine.cell.SessionCell;
import dev.savetick.internal.engine.loop.WorkerWatch;

/** The wait between a session being told to end and its last update, as the tick sees it. */
final class Ending {
    private final SessionCell<?> cell;
    private final long since;
    private volatile boolean asked;

    Ending(SessionCell<?> cell, long now) {
        this.cell = cell;
        since = now;
    }

    /** Returns when to look again. A function that never returns must not keep the player from other servers. */
    long advance(long now) {
        if (cell.isBusy() && now - since >= WorkerWatch.HUNG_MILLIS) {
            cell.endWithoutWaiting();
        } else if (!asked && !cell.isBusy()) {
            asked = true;
            cell.game()
                    .runOnOwner(
                            () -> {
                                cell.finishEnding(false);
                                asked = false;
                            },
                            cell::endWithoutWaiting);
        }
        return now + 1;
    }
}
