package dev.savetick.internal.engine.admin;

import dev.savetick.SavetickException;
import dev.savetick.Ticket;
import dev.savetick.internal.engine.session.Sessions;
import dev.savetick.internal.jobs.job.Operation;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs one task's operations on a lane of their own, and lets its thread wait for them. The loop still does the work. */
final class BlockingCalls {
    /** The loop times its work out by itself. This only ends the wait for a loop that nobody ticks. */
    private static final Duration GRACE = Duration.ofSeconds(10);

    final Sessions sessions;

    private final @Nullable Consumer<Ticket<?>> tickUntilDone;

    BlockingCalls(Sessions sessions, @Nullable Consumer<Ticket<?>> tickUntilDone) {
        if (tickUntilDone == null && sessions.loop().isTickThread()) {
            throw new IllegalStateException(
                    "This call waits for the engine, so it cannot run on the thread that ticks. Call it from another thread.");
        }
        this.sessions = sessions;
        this.tickUntilDone = tickUntilDone;
    }

    /** No batch writes a key again and again, so none waits for a budget's cool-down. */
    <R> Ticket<R> start(Operation<R> operation) {
        return sessions.operations().read(this, operation);
    }

    <R> R run(Operation<R> operation) {
        return await(start(operation));
    }

    /** Whatever its outcome. It still throws if the caller is interrupted, or the ticket does not end in time. */
    void awaitEnd(Ticket<?> ticket) {
        try {
            await(ticket);
        } catch (SavetickException failed) {
            if (ticket.isPending()) {
                throw failed;
            }
        }
    }

    <R> R await(Ticket<R> ticket) {
        if (tickUntilDone != null) {
            tickUntilDone.accept(ticket);
        }
        return ticket.await(GRACE.plusMillis(sessions.loop().settings().timeoutMillis()));
    }
}
