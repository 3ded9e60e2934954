package dev.savetick.internal.jobs.job;

import dev.savetick.internal.model.Text;
import dev.savetick.outcome.Reason;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Calls the game's own functions, so that whatever they throw becomes a refusal and the engine goes on. */
public final class GameCode {
    /** It may block, so it has as long as its open. */
    public static final String FIRST_JOIN = "The first-join hook";

    private GameCode() {}

    /** Runs one callback under a name, so that a worker which it holds up can be noticed and replaced. */
    public static <R extends @Nullable Object> R watched(String name, Supplier<R> callback) {
        return Thread.currentThread() instanceof WorkerThread worker ? worker.run(name, callback) : callback.get();
    }

    public static <T> Consumer<T> watching(String name, Consumer<T> callback) {
        return value -> watched(name, () -> {
            callback.accept(value);
            return true;
        });
    }

    /** Whether a callback of this thread's job has been interrupted for taking too long. */
    public static boolean hasHung() {
        return Thread.currentThread() instanceof WorkerThread worker && worker.hasHung();
    }

    /** {@code what} starts the message, such as "The validator refused". A null result is refused too. */
    public static <R> R call(Reason reason, String what, Supplier<@Nullable R> function) {
        R result;
        try {
            result = function.get();
        } catch (Refusal | Postponement notTheFunctionsFault) {
            throw notTheFunctionsFault;
        } catch (Throwable thrown) {
            throw new Refusal(reason, what + ": " + Text.describe(thrown), thrown);
        }
        if (result == null) {
            throw new Refusal(reason, what + ": it returned null.");
        }
        return result;
    }
}
