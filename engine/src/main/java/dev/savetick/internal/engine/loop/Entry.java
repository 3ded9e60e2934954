package dev.savetick.internal.engine.loop;

import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.model.Moment;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.Reply;
import dev.savetick.outcome.Reason;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import org.jspecify.annotations.Nullable;

/** A record's place in the loop. It is stepped when it is woken, when its job replies, and when it is due. */
public abstract class Entry {
    private static final AtomicIntegerFieldUpdater<Entry> WOKEN =
            AtomicIntegerFieldUpdater.newUpdater(Entry.class, "woken");

    private static final int ASLEEP = 0;
    private static final int NUDGED = 1;
    private static final int AWAKE = 2;

    private final Agenda agenda;
    private volatile int woken;

    volatile @Nullable String slowCallback;
    long dueAt = Moment.NEVER;
    DueIndex.@Nullable Bucket bucket;
    int bucketPosition;
    boolean ready;

    /** How many requests its jobs have turned out to need, under a budget. */
    long allowance;

    protected Entry(Agenda agenda) {
        this.agenda = agenda;
    }

    /** Returns when it is next due, or {@link Moment#NEVER}. A step that was not called for must change nothing. */
    protected abstract long step(Moment moment);

    /** Whether a {@link #nudge} now calls for {@link #absorbNudge}, and not for a step. */
    protected boolean absorbsNudges() {
        return false;
    }

    protected void absorbNudge(long now) {}

    /** Reads what its turn will read, and returns any number made from that; see {@link ReadAhead}. */
    protected long touch(boolean absorbing) {
        return 0;
    }

    /** The engine has stopped, so complete any ticket. Called if the entry is woken or has a due time; maybe twice. */
    protected void abort() {}

    /** The row whose cool-down its waiting job must respect, where the job itself does not tell. */
    protected Optional<RowKey> rowToWrite() {
        return Optional.empty();
    }

    /** Any thread. Wakes merge, so the queue never holds an entry twice. */
    public final void wake() {
        if (woken != AWAKE && WOKEN.getAndSet(this, AWAKE) == ASLEEP) {
            agenda.wake(this);
        }
    }

    /** Any thread. A wake for which {@link #absorbNudge} may do in place of a step. */
    public final void nudge() {
        if (woken == ASLEEP && WOKEN.compareAndSet(this, ASLEEP, NUDGED)) {
            agenda.wake(this);
        }
    }

    /** Any thread. */
    public final void reply(Reply reply) {
        if (slowCallback != null) {
            slowCallback = null;
        }
        agenda.reply(this, reply);
    }

    /** Any thread. Null unless its job is held up in the game's code. */
    public final @Nullable Problem heldUpBy() {
        String callback = slowCallback;
        return callback == null ? null : new Problem(Reason.TIMED_OUT, callback + " has not returned.");
    }

    /** Whether a tick at {@code now} would step it, results apart. */
    public final boolean isDue(long now) {
        return (woken != ASLEEP && !isAbsorbing(woken)) || ready || dueAt <= now;
    }

    final long touchWoken() {
        return touch(isAbsorbing(woken));
    }

    /** Returns whether it has to be stepped. */
    final boolean takeWake() {
        return !isAbsorbing(WOKEN.getAndSet(this, ASLEEP));
    }

    private boolean isAbsorbing(int wake) {
        return wake == NUDGED && absorbsNudges();
    }
}
