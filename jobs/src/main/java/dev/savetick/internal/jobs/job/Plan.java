package dev.savetick.internal.jobs.job;

import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.internal.jobs.store.WriteResult;
import dev.savetick.internal.model.Result;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a job has decided after its reads: a result, or a write and how to read the answer to it. */
public record Plan(@Nullable Write write, Function<WriteResult, Result> then) {
    public static Plan answer(Result result) {
        return new Plan(null, unused -> result);
    }

    /** For a write that is harmless if it lands unnoticed, so that an unknown outcome is just a failure. */
    public static Plan writing(Transaction transaction, Result ifApplied) {
        if (!transaction.changesAnything()) {
            return answer(ifApplied);
        }
        return new Plan(transaction.toWrite(), written -> switch (written.status()) {
            case APPLIED -> ifApplied;
            case CONFLICT -> new Result.Conflict();
            case FAILED, UNKNOWN -> Failures.of(written);
        });
    }

    /** Plans each item, sends all their writes to the store together, and returns a result for each.
     * If the game's code holds this thread up, some may be {@link Planning#ELSEWHERE}.
     */
    public static <I> List<Result> runAll(List<I> items, Store store, Function<I, Plan> planner) {
        return new Planning<>(items, store, planner).work();
    }
}
