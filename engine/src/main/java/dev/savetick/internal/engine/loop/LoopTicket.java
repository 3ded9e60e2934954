package dev.savetick.internal.engine.loop;

import dev.savetick.SavetickException;
import dev.savetick.Ticket;
import dev.savetick.internal.engine.settings.Settings;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.profile.Landing;
import dev.savetick.outcome.Reason;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A ticket. The first outcome stands. Only the loop completes one that the host already has. */
public final class LoopTicket<R> implements Ticket<R> {
    public static final Problem CLOSED = new Problem(Reason.CLOSED, "The engine is closed.");

    private final Loop loop;
    private volatile Status status = Status.PENDING;
    private @Nullable R value;
    private @Nullable Problem problem;
    private @Nullable CompletableFuture<R> future;
    private List<Entry> watchers = List.of();

    public LoopTicket(Loop loop) {
        this.loop = loop;
    }

    public static <R> LoopTicket<R> failed(Loop loop, Problem why) {
        LoopTicket<R> ticket = new LoopTicket<>(loop);
        ticket.fail(why);
        return ticket;
    }

    public static <R> LoopTicket<R> done(Loop loop, @Nullable R result) {
        LoopTicket<R> ticket = new LoopTicket<>(loop);
        ticket.succeed(result);
        return ticket;
    }

    public static SavetickException exception(Problem problem) {
        return new SavetickException(problem.reason(), problem.message());
    }

    public void succeed(@Nullable R result) {
        complete(Status.DONE, result, null);
    }

    public void fail(Problem why) {
        fail(why, Landing.NO);
    }

    public void fail(Problem why, Landing landing) {
        complete(landing == Landing.NO ? Status.FAILED : Status.UNKNOWN, null, why);
    }

    /** Succeeds, with no value, unless there is a failure. */
    public void end(@Nullable Problem failure, Landing landing) {
        if (failure == null) {
            succeed(null);
        } else {
            fail(failure, landing);
        }
    }

    /** Takes over the outcome of a ticket that did not succeed. */
    public void failLike(LoopTicket<?> other) {
        complete(other.status, null, other.problem());
    }

    /** Of a ticket that did not succeed. */
    public synchronized Problem problem() {
        return Objects.requireNonNull(problem);
    }

    /** Wakes the entry when this completes. The entry then looks for itself: nothing is chained. */
    public synchronized LoopTicket<R> waking(Entry entry) {
        if (isPending()) {
            watchers = Stream.concat(watchers.stream(), Stream.of(entry)).toList();
        } else {
            entry.wake();
        }
        return this;
    }

    @Override
    public Status status() {
        return status;
    }

    @Override
    @SuppressWarnings("NullAway") // Null only for Void.
    public synchronized R value() {
        if (isPending()) {
            throw new IllegalStateException(
                    "The ticket is still pending. Check status(), or use toFuture() or await().");
        }
        if (problem != null) {
            throw thrown(problem);
        }
        return value;
    }

    @Override
    public synchronized Optional<SavetickException> failure() {
        return Optional.ofNullable(problem).map(this::thrown);
    }

    @Override
    public synchronized CompletableFuture<R> toFuture() {
        if (!isPending()) {
            return problem == null
                    ? CompletableFuture.completedFuture(value)
                    : CompletableFuture.failedFuture(thrown(problem));
        }
        if (future == null) {
            future = new CompletableFuture<>();
        }
        return future.copy();
    }

    @Override
    public synchronized R await(Duration timeout) {
        if (isPending() && loop.isTickThread()) {
            throw new IllegalStateException(
                    "await() was called on the thread that ticks, so the ticket could never complete."
                            + " Poll status(), use toFuture(), or wait on another thread.");
        }
        long left = TimeUnit.MILLISECONDS.toNanos(Settings.millis("timeout", timeout, 0));
        try {
            for (long deadline = System.nanoTime() + left;
                    isPending() && left > 0;
                    left = deadline - System.nanoTime()) {
                TimeUnit.NANOSECONDS.timedWait(this, left);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new SavetickException(Reason.CANCELLED, "The wait was interrupted. The work goes on.", true);
        }
        if (isPending()) {
            throw new SavetickException(
                    Reason.TIMED_OUT,
                    "No outcome after " + timeout.toMillis() + " ms. The work goes on, as long as tick() is called.",
                    true);
        }
        return value();
    }

    @Override
    public synchronized String toString() {
        return problem == null ? status.toString() : status + ": " + problem.message();
    }

    private SavetickException thrown(Problem why) {
        return new SavetickException(why.reason(), why.message(), status == Status.UNKNOWN);
    }

    private synchronized void complete(Status outcome, @Nullable R result, @Nullable Problem why) {
        if (!isPending()) {
            return;
        }
        value = result;
        problem = why;
        status = outcome;
        notifyAll();
        watchers.forEach(Entry::wake);
        watchers = List.of();
        CompletableFuture<R> waiting = future;
        if (waiting != null) {
            loop.outbox()
                    .later(
                            why == null
                                    ? () -> waiting.complete(result)
                                    : () -> waiting.completeExceptionally(thrown(why)));
        }
    }
}
