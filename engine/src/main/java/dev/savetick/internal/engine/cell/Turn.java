package dev.savetick.internal.engine.cell;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Who may run a function of the game on a session's value. The tick needs the turn only for such functions of its own, and
 * never waits long for it. This object's monitor guards the fields, and is never held while the game's code runs.
 */
public abstract class Turn {
    /** Then a host's call takes the turn from the tick, whose function may be waiting for a lock of that caller's. */
    private static final long PATIENCE_NANOS = 1_000_000_000;

    private static final long TICK_WAIT_NANOS = 1_000_000;

    private volatile @Nullable Thread holder;
    private boolean heldByTick;
    private boolean tickWaits;
    private boolean anyWaits;

    /** Whether new functions may still start. */
    abstract boolean takesChanges();

    /** For a host's call. Returns false once the session takes no more changes. */
    public final synchronized boolean takeTurn() {
        if (holder != null || tickWaits) {
            long since = System.nanoTime();
            waitWhile(() -> takesChanges()
                    && (holder != null || tickWaits)
                    && !(heldByTick && System.nanoTime() - since > PATIENCE_NANOS));
        }
        return takesChanges() && take(false);
    }

    /** For the tick, which tries again later if a host's function is running. */
    public final synchronized boolean tryTurn() {
        tickWaits = true;
        boolean free = awaitFree(TICK_WAIT_NANOS);
        tickWaits = false;
        notifyAll();
        return free && take(true);
    }

    /** Does nothing if the turn was taken from this thread. */
    public final void endTurn() {
        if (holder != Thread.currentThread()) {
            return;
        }
        synchronized (this) {
            if (hasTurn()) {
                holder = null;
                heldByTick = false;
                if (anyWaits) {
                    anyWaits = false;
                    notifyAll();
                }
            }
        }
    }

    /** Whether some function is running. */
    public final boolean isBusy() {
        return holder != null;
    }

    final boolean hasTurn() {
        return holder == Thread.currentThread();
    }

    /** What that thread computes is then dropped. */
    final synchronized boolean takeAwayFrom(Thread blocked) {
        boolean had = holder == blocked;
        holder = had ? null : holder;
        return had;
    }

    /** For the last function of a session that takes no more changes. */
    final synchronized boolean takeLastTurn(boolean patiently) {
        return awaitFree(patiently ? PATIENCE_NANOS : 0) && take(false);
    }

    private boolean take(boolean byTick) {
        holder = Thread.currentThread();
        heldByTick = byTick;
        return true;
    }

    private boolean awaitFree(long nanos) {
        if (holder != null) {
            long since = System.nanoTime();
            waitWhile(() -> holder != null && System.nanoTime() - since < nanos);
        }
        return holder == null;
    }

    /** An interrupt does not end the wait, as it would not for a lock. */
    private void waitWhile(BooleanSupplier condition) {
        boolean interrupted = false;
        while (condition.getAsBoolean()) {
            try {
                anyWaits = true;
                wait(1);
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
