package dev.savetick.internal.engine.loop;

import dev.savetick.internal.jobs.job.WorkerThread;
import dev.savetick.internal.model.session.SessionJob;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The calls of the game's code that have hung of late. When their job runs again they fail at once, so that a callback which hangs
 * costs what one that throws would. Any thread may ask.
 */
final class HungCalls {
    private static final long KEPT_MILLIS = 60_000;

    /** Each takes its time to hang, and the job must end. */
    private static final int MAX_FOR_A_JOB = 3;

    private final Map<Place, Hung> hung = new ConcurrentHashMap<>();

    /** A save of a later value, or a later page of messages, is another job. */
    private record Place(long session, Class<?> job, long position, String callback) {
        Place(SessionJob job, String callback) {
            this(
                    job.terms().holder().session(),
                    job.getClass(),
                    job instanceof SessionJob.EncodeBody encode
                            ? encode.snapshot().change()
                            : job instanceof SessionJob.FetchMessages fetch
                                    ? fetch.held().inbox().cursor()
                                    : 0,
                    callback);
        }
    }

    private record Hung(io.vavr.collection.Set<Integer> numbers, long at) {}

    void add(SessionJob job, WorkerThread.Call call, long now) {
        hung.merge(
                new Place(job, call.name),
                new Hung(io.vavr.collection.HashSet.of(call.number), now),
                (old, next) -> new Hung(old.numbers.addAll(next.numbers), now));
    }

    boolean has(SessionJob job, String callback, int number) {
        Hung found = hung.isEmpty() ? null : hung.get(new Place(job, callback));
        return found != null && (found.numbers.contains(number) || found.numbers.size() >= MAX_FOR_A_JOB);
    }

    boolean isEmpty() {
        return hung.isEmpty();
    }

    void forgetOld(long now) {
        hung.values().removeIf(it -> now - it.at > KEPT_MILLIS);
    }
}
