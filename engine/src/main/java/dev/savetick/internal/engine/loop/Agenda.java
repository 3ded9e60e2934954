package dev.savetick.internal.engine.loop;

import dev.savetick.internal.model.Moment;
import dev.savetick.internal.model.Reply;
import dev.savetick.internal.model.Result;
import dev.savetick.internal.model.session.SessionResult;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.random.RandomGenerator;
import org.jctools.queues.atomic.MpscUnboundedAtomicArrayQueue;
import org.jspecify.annotations.Nullable;

/**
 * Finds the entries that have something to do. Its queues need no bound of their own: each holds an entry at most once,
 * and the number of entries is bounded.
 */
public final class Agenda {
    private static final int CHUNK = 256;

    /** Also what a tick does at the least, however slow the machine. */
    private static final int STEPS_BETWEEN_TIME_CHECKS = 64;

    private final Queue<Entry> wakes = new MpscUnboundedAtomicArrayQueue<>(CHUNK);
    private final Queue<Answered> replies = new MpscUnboundedAtomicArrayQueue<>(CHUNK);
    private final Queue<Entry> ready = new ArrayDeque<>();
    private final DueIndex due = new DueIndex();
    private final ReadAhead<Answered> nextAnswered = new ReadAhead<>(replies::poll, Answered::touch);
    private final ReadAhead<Entry> nextDue = new ReadAhead<>(this::takeDue, entry -> entry.touch(false));
    private final ReadAhead<Entry> nextWoken = new ReadAhead<>(wakes::poll, Entry::touchWoken);
    private final RandomGenerator random;
    private final LongSupplier stopwatchNanos;
    private final Consumer<Result> observer;
    private long now;
    private long endNanos;
    private int stepsLeft;
    private int checkTimeAt;

    /** How many wakes and replies the last tick took from their queues, but did not get to. */
    private volatile int readAhead;

    private record Answered(Entry entry, Reply reply) {
        long touch() {
            Result last = reply.result() instanceof SessionResult.Encoded it ? it.commit() : reply.result();
            return entry.touch(false) + (last instanceof Result.Failed ? 1 : 0);
        }
    }

    Agenda(Environment environment, Consumer<Result> observer) {
        random = environment.random();
        stopwatchNanos = environment.stopwatchNanos();
        this.observer = observer;
    }

    /** Counts work that a step does beyond the usual, so that the time is checked sooner. */
    public void charge(int steps) {
        stepsLeft -= steps;
    }

    /** Any thread. Entries that are only due are not counted. */
    public int waitingSteps() {
        return wakes.size() + replies.size() + readAhead;
    }

    void wake(Entry entry) {
        wakes.add(entry);
    }

    void reply(Entry entry, Reply reply) {
        replies.add(new Answered(entry, reply));
    }

    /** Takes from each source in turn, so that a flood from one cannot starve the others. */
    void run(long tickNow, int maxSteps, long tickEndNanos) {

        now = tickNow;
        endNanos = tickEndNanos;
        stepsLeft = maxSteps;
        checkTimeAt = maxSteps - STEPS_BETWEEN_TIME_CHECKS;
        for (int before = Integer.MAX_VALUE; stepsLeft < before && mayStep(); ) {
            before = stepsLeft;
            stepReplied();
            stepWoken();
            step(nextDue.poll(), null);
            stepReady();
        }
        int left = nextWoken.size() + nextAnswered.size();
        if (left != readAhead) {
            readAhead = left;
        }
    }

    void abortAll() {
        now = Moment.NEVER;
        for (Entry entry = next(); entry != null; entry = next()) {
            entry.abort();
        }
    }

    private @Nullable Entry next() {
        Entry entry = nextWoken.poll();
        entry = entry != null ? entry : ready.poll();
        return entry != null ? entry : nextDue.poll();
    }

    private boolean mayStep() {
        if (stepsLeft > 0 && stepsLeft <= checkTimeAt) {
            stepsLeft = stopwatchNanos.getAsLong() - endNanos >= 0 ? 0 : stepsLeft;
            checkTimeAt = stepsLeft - STEPS_BETWEEN_TIME_CHECKS;
        }
        return stepsLeft > 0;
    }

    private @Nullable Entry takeDue() {
        return due.takeDue(now);
    }

    private void stepReplied() {
        Answered answered = nextAnswered.poll();
        if (answered != null) {
            observer.accept(answered.reply.result());
            step(answered.entry, answered.reply);
        }
    }

    private void stepWoken() {
        Entry entry = nextWoken.poll();
        if (entry != null && entry.takeWake()) {
            step(entry, null);
        } else if (entry != null) {
            stepsLeft--;
            entry.absorbNudge(now);
        }
    }

    /** Drains, so that a record which has begun to move gets to its job before the cap is reached. */
    private void stepReady() {
        while (!ready.isEmpty() && mayStep()) {
            Entry entry = ready.remove();
            entry.ready = false;
            step(entry, null);
        }
    }

    private void step(@Nullable Entry entry, @Nullable Reply reply) {
        if (entry == null) {
            return;
        }
        stepsLeft--;
        long dueAt = entry.step(new Moment(now, Math.max(1, random.nextLong() >>> 1), reply));
        due.schedule(entry, dueAt > now ? dueAt : Moment.NEVER);
        if (dueAt <= now && !entry.ready) {
            entry.ready = true;
            ready.add(entry);
        }
    }
}
