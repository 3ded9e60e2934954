package dev.savetick.internal.jobs.job;

import dev.savetick.internal.model.Text;
import dev.savetick.outcome.Reason;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Calls the game's own functions, so that whatever they throw becomes a refusal and the engine goes on. */
public final class GameCode {
    private GameCode() {}

    /** {@code what} starts the message, such as "The validator refused". A null result is refused too. */
    public static <R> R call(Reason reason, String what, Supplier<@Nullable R> function) {
        R result;
        try {
            result = function.get();
        } catch (Refusal | OutOfMemoryError notTheFunctionsFault) {
            throw notTheFunctionsFault;
        } catch (Throwable thrown) {
            throw new Refusal(reason, what + ": " + Text.describe(thrown));
        }
        if (result == null) {
            throw new Refusal(reason, what + ": it returned null.");
        }
        return result;
    }
}
