package dev.savetick.internal.engine.loop;

import dev.savetick.internal.jobs.job.Failures;
import dev.savetick.internal.jobs.job.GameCode;
import dev.savetick.internal.jobs.job.Order;
import dev.savetick.internal.jobs.job.Planning;
import dev.savetick.internal.jobs.job.Postponement;
import dev.savetick.internal.jobs.job.WorkerThread;
import dev.savetick.internal.model.Moment;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.Result;
import dev.savetick.internal.model.session.SessionJob;
import dev.savetick.outcome.Reason;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the game's callbacks from holding up the workers. A batch that is slow in one gets helpers, and the pool grows by
 * the threads that are held. A callback that hangs is interrupted, and then left behind.
 */
public final class WorkerWatch implements WorkerThread.Gate {
    /** How long one call of the game's code may take. Less than an open, so that a hand-over outlasts it. */
    public static final long HUNG_MILLIS = 20_000;

    private static final long SLOW_NANOS = 40_000_000;
    private static final long SECOND_MILLIS = 1000;
    private static final int MAX_HELD_IN_A_CALLBACK = 128;
    private static final int MAX_LEFT_BEHIND_FOR_A_KEY = 8;
    private static final int MAX_SPARE_THREADS = 32;

    private final ThreadPoolExecutor pool;
    private final System.Logger log;
    private final int usualThreads;
    private final Map<WorkerThread, Run> running = new ConcurrentHashMap<>();
    private final HungCalls hungCalls = new HungCalls();

    /** By the name of the callback and that of the store. */
    private volatile Set<List<String>> crowdedCallbacks = Set.of();

    /** By the name of the callback and the profile. */
    private volatile Set<List<Object>> hangingKeys = Set.of();

    // For the one thread that looks.
    private Map<WorkerThread.Call, Sighting> seen = Map.of();
    private long lookedAt;

    private record Run(Batch batch, long startNanos) {}

    private static final class Sighting {
        long heldMillis;
        long interruptedAt = Moment.NEVER;
        boolean blocked;
        boolean helped;
        boolean leftBehind;
    }

    WorkerWatch(ThreadPoolExecutor pool, System.Logger log) {
        this.pool = pool;
        this.log = log;
        usualThreads = pool.getCorePoolSize();
    }

    @Override
    public void admit(String callback, int number, @Nullable Object item) {
        if (!crowdedCallbacks.isEmpty() && crowdedCallbacks.contains(List.of(callback, storeOf(item)))) {
            throw new Postponement(callback + " is still running for " + MAX_HELD_IN_A_CALLBACK + " other keys.");
        } else if (item instanceof Order order && order.job() instanceof SessionJob job) {
            if (!hangingKeys.isEmpty()
                    && hangingKeys.contains(List.of(callback, job.terms().id()))) {
                throw new IllegalStateException(
                        MAX_LEFT_BEHIND_FOR_A_KEY + " earlier calls for this key have never returned.");
            } else if (hungCalls.has(job, callback, number)) {
                throw new IllegalStateException(callback + " did not return in time, and was interrupted.");
            }
        }
    }

    /** On a worker. Posts what the work returns. */
    void run(Batch batch, Supplier<List<Result>> work) {
        run(new Run(batch, System.nanoTime()), work);
    }

    /** Any thread. */
    boolean hasWork() {
        return !running.isEmpty() || !crowdedCallbacks.isEmpty() || !hungCalls.isEmpty();
    }

    void look(long now) {
        // A pause of the whole process must not count against the callbacks that it caught.
        long passedMillis = Math.min(now - lookedAt, SECOND_MILLIS);
        lookedAt = now;
        Map<WorkerThread.Call, Sighting> slow = new HashMap<>();
        List<List<Object>> hanging = new ArrayList<>();
        List<List<String>> held = new ArrayList<>();
        hungCalls.forgetOld(now);
        running.forEach((thread, run) -> {
            WorkerThread.Call call = thread.call();
            if (call == null
                    || call.planning == null
                    || System.nanoTime() - run.startNanos < SLOW_NANOS
                    || !run.equals(running.get(thread))) {
                return;
            }
            Sighting sighting = Objects.requireNonNullElseGet(seen.get(call), Sighting::new);
            sighting.heldMillis += seen.containsKey(call) ? passedMillis : 0;
            sighting.blocked = sighting.blocked || sighting.heldMillis >= SECOND_MILLIS || isWaiting(thread);
            slow.put(call, sighting);
            if (!sighting.leftBehind) {
                held.add(List.of(call.name, storeOf(run.batch.orders().get(call.item))));
                run.batch.waitsFor(call.item, call.name);
                sendHelp(run, call.planning, sighting);
                endIfHung(thread, call, run.batch, sighting, now);
            } else if (run.batch.orders().get(call.item).job() instanceof SessionJob job) {
                hanging.add(List.of(call.name, job.terms().id()));
            }
        });
        seen = slow;
        hangingKeys = atLeast(MAX_LEFT_BEHIND_FOR_A_KEY, hanging.stream());
        crowdedCallbacks = atLeast(MAX_HELD_IN_A_CALLBACK, held.stream());
        resize(slow.values());
    }

    private void run(Run run, Supplier<List<Result>> work) {
        WorkerThread thread = (WorkerThread) Thread.currentThread();
        if (!run.batch.isUrgent()) {
            running.put(thread, run);
        }
        List<Result> results;
        try {
            results = work.get();
        } catch (Throwable thrown) {
            // A job that posts no result would leave its record waiting for ever.
            results = Collections.nCopies(run.batch.orders().size(), Failures.unexpected(thrown, true));
        } finally {
            running.remove(thread);
        }
        run.batch.post(results);
    }

    /** Two, so that a batch which is slow all through is spread out within a few looks. */
    private void sendHelp(Run run, Planning<?> planning, Sighting sighting) {
        if (!sighting.helped && planning.needsHelp() && !pool.isShutdown()) {
            sighting.helped = true;
            for (int helpers = 0; helpers < 2; helpers++) {
                pool.execute(() -> {
                    run(run, planning::sendReady);
                    run(run, planning::work);
                });
            }
        }
    }

    private void endIfHung(WorkerThread thread, WorkerThread.Call call, Batch batch, Sighting sighting, long now) {
        boolean mayBlock = call.name.equals(GameCode.FIRST_JOIN)
                && now
                        < ((SessionJob) batch.orders().get(call.item).job())
                                .terms()
                                .openBy();
        SessionJob retried =
                batch.orders().get(call.item).job() instanceof SessionJob job && !call.name.equals(GameCode.FIRST_JOIN)
                        ? job
                        : null;
        if (sighting.interruptedAt == Moment.NEVER && sighting.heldMillis >= HUNG_MILLIS && !mayBlock) {
            sighting.interruptedAt = sighting.heldMillis;
            if (retried != null) {
                hungCalls.add(retried, call, now);
            }
            Exception where = new Exception("It was here.");
            where.setStackTrace(thread.getStackTrace());
            thread.interrupt(call);
            pool.execute(() ->
                    log.log(System.Logger.Level.WARNING, call.name + " does not return, and is interrupted.", where));
        } else if (sighting.heldMillis - SECOND_MILLIS >= sighting.interruptedAt && thread.abandon(call)) {
            sighting.leftBehind = true;
            String why = call.name + " has not returned in " + sighting.heldMillis / SECOND_MILLIS + " s.";
            Problem hung = new Problem(Reason.TIMED_OUT, why);
            batch.post(call.item, retried != null ? new Result.Postponed(hung) : new Result.Rejected(hung));
        }
    }

    /** Threads that only compute get few stand-ins, since those would make an overload worse. */
    private void resize(Collection<Sighting> slow) {
        int blocked = (int) slow.stream().filter(it -> it.blocked).count();
        int size = usualThreads
                + blocked
                + Math.min(blocked, MAX_SPARE_THREADS)
                + Math.min(slow.size() - blocked, usualThreads);
        if (size > pool.getCorePoolSize()) {
            pool.setMaximumPoolSize(size);
            pool.setCorePoolSize(size);
        } else if (size < pool.getCorePoolSize()) {
            pool.setCorePoolSize(size);
            pool.setMaximumPoolSize(size);
        }
    }

    /** A thread that waits for a socket counts as running, but in native code. */
    private static boolean isWaiting(Thread thread) {
        return thread.getState() != Thread.State.RUNNABLE
                || Stream.of(thread.getStackTrace()).limit(1).anyMatch(StackTraceElement::isNativeMethod);
    }

    private static String storeOf(@Nullable Object item) {
        return item instanceof Order order && order.job() instanceof SessionJob job
                ? job.terms().id().store()
                : "";
    }

    private static <K> Set<K> atLeast(int times, Stream<K> all) {
        Map<K, Long> counts = all.collect(Collectors.groupingBy(key -> key, HashMap::new, Collectors.counting()));
        counts.values().removeIf(count -> count < times);
        return Set.copyOf(counts.keySet());
    }
}
