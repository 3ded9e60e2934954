package dev.savetick;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.NullUnmarked;
import org.jspecify.annotations.Nullable;

/** The outcome of slow work, completed by the loop. Poll it, convert it, or wait for it. Thread-safe. */
public interface Ticket<R extends @Nullable Object> {
    /** Where the work stands. Anything but {@code PENDING} is final. Thread-safe. */
    enum Status {
        PENDING,
        DONE,
        /** It certainly had no effect. */
        FAILED,
        /** It may have taken effect, or may still. */
        UNKNOWN
    }

    Status status();

    default boolean isPending() {
        return status() == Status.PENDING;
    }

    /**
     * The result; null for a {@code Ticket<Void>}.
     *
     * @throws SavetickException if it failed or is unknown
     * @throws IllegalStateException if it is pending
     */
    @NullUnmarked // Kotlin would throw for the null of a Ticket<Void> that is declared not to be null.
    R value();

    /** Present if it failed or is unknown. */
    Optional<SavetickException> failure();

    /** Its callbacks run on the ticking thread. Cancelling it does not cancel the work. */
    @NullUnmarked
    CompletableFuture<R> toFuture();

    /**
     * Waits, on a thread that may, such as a login thread.
     *
     * @throws SavetickException as {@link #value()} does, or if the wait times out or is interrupted; the work goes on
     * @throws IllegalStateException on the thread that ticks, which would wait for itself
     */
    @NullUnmarked
    R await(Duration timeout);
}
