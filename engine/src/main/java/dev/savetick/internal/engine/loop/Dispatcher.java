package dev.savetick.internal.engine.loop;

import dev.savetick.internal.jobs.job.Order;
import dev.savetick.internal.model.Job;
import dev.savetick.internal.model.Priority;
import dev.savetick.internal.model.operation.OperationJob;
import dev.savetick.internal.model.server.ServerJob;
import dev.savetick.internal.model.session.SessionJob;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Holds jobs back under a backlog or a budget, and hands them over in batches, the most urgent first. Its queues need no
 * bound of their own: an entry waits for one job at a time.
 */
public final class Dispatcher {
    private static final int WRITE_BATCH = 250;

    /** Smaller, so that decoding spreads over the workers. */
    private static final int LOAD_BATCH = 64;

    /** Well within an open's timeout: more urgent work, such as a purchase, may itself be polling for that load. */
    private static final long LOAD_AGED_AFTER_MILLIS = 5000;

    private static final List<Priority> PRIORITIES = List.of(Priority.values());

    private final Map<Priority, Deque<Unit>> waiting = new EnumMap<>(Priority.class);
    private final Queue<Cooling> cooling = new java.util.PriorityQueue<>(
            Comparator.comparingLong(Cooling::until).thenComparingLong(it -> it.unit.since));
    private final Map<Class<?>, Batch> filling = new LinkedHashMap<>();
    private final Set<Entry> leaving = new HashSet<>();
    private final AtomicInteger outstanding = new AtomicInteger();
    private final JobExecutor executor;
    private final long agedAfterMillis;
    private final @Nullable Throttle throttle;
    private int waitingUnits;

    private volatile int heldJobs;

    public record Request(Entry entry, Order order) {}

    /** Jobs that must run side by side in one batch. */
    private record Unit(List<Request> requests, long since) {}

    /** A unit that has stepped out of its queue, so as not to hold up the writes to other keys. */
    private record Cooling(Unit unit, Priority priority, long until) {}

    Dispatcher(JobExecutor executor, long agedAfterMillis, @Nullable Throttle throttle) {
        this.executor = executor;
        this.agedAfterMillis = agedAfterMillis;
        this.throttle = throttle;
        PRIORITIES.forEach(priority -> waiting.put(priority, new ArrayDeque<>()));
    }

    public int outstandingJobs() {
        return outstanding.get();
    }

    /** Any thread. What the last tick held back; the jobs of a trade count as one. */
    public int heldJobs() {
        return heldJobs;
    }

    /** Any thread. Empty without a budget. */
    public OptionalLong remainingBudget() {
        return throttle == null ? OptionalLong.empty() : OptionalLong.of(throttle.remaining());
    }

    /** A budget can hold a job back for minutes, and a session's release would wait behind its autosave or its check. */
    public void hurryRelease(Entry session) {
        if (throttle != null && waitingUnits > 0) {
            leaving.add(session);
        }
    }

    void add(List<Request> together, long now) {
        Job job = together.get(0).order().job();
        if (job instanceof ServerJob.Beat) {
            queue(job.priority()).addFirst(new Unit(together, now));
        } else {
            queue(job.priority()).add(new Unit(together, now));
        }
        waitingUnits++;
    }

    void flush(long now) {
        if (throttle != null) {
            throttle.advance(now);
        }
        if (outstanding.get() > 0) {
            executor.watch(now);
        }
        if (waitingUnits == 0) {
            return;
        }
        promoteLeaving();
        age(Priority.LOAD, now - LOAD_AGED_AFTER_MILLIS);
        age(Priority.AUTOSAVE, now - agedAfterMillis);
        returnCooled(now);
        for (Priority priority : PRIORITIES) {
            boolean affordable = dispatch(priority, now);
            filling.values().forEach(executor::execute);
            filling.clear();
            if (!affordable) {
                break;
            }
        }
        heldJobs = waitingUnits;
        executor.flush();
    }

    private void promoteLeaving() {
        if (leaving.isEmpty()) {
            return;
        }
        Predicate<Unit> leaves = unit -> unit.requests.stream().anyMatch(request -> leaving.contains(request.entry));
        for (Priority priority : List.of(Priority.REQUESTED, Priority.LOAD, Priority.AUTOSAVE)) {
            queue(priority).stream().filter(leaves).forEach(queue(Priority.RELEASE)::add);
            queue(priority).removeIf(leaves);
        }
        List<Cooling> parked =
                cooling.stream().filter(it -> leaves.test(it.unit)).toList();
        cooling.removeIf(it -> leaves.test(it.unit));
        parked.forEach(it -> cooling.add(new Cooling(it.unit, Priority.RELEASE, it.until)));
        leaving.clear();
    }

    private void age(Priority priority, long waitingSince) {
        Deque<Unit> units = queue(priority);
        while (!units.isEmpty() && units.element().since <= waitingSince) {
            queue(Priority.REQUESTED).add(units.remove());
        }
    }

    private void returnCooled(long now) {
        Deque<Cooling> latestFirst = new ArrayDeque<>(0);
        while (!cooling.isEmpty() && cooling.element().until <= now) {
            latestFirst.addFirst(cooling.remove());
        }
        latestFirst.forEach(cooled -> queue(cooled.priority).addFirst(cooled.unit));
    }

    /** Returns false if the budget has run out, so that nothing less urgent may start either. */
    private boolean dispatch(Priority priority, long now) {
        Deque<Unit> units = queue(priority);
        while (!units.isEmpty() && outstanding.get() < outstandingLimit(priority)) {
            Unit unit = units.element();
            long coolAt = throttle == null ? now : throttle.coolAt(unit.requests, now);
            if (coolAt > now) {
                cooling.add(new Cooling(units.remove(), priority, coolAt));
            } else if (throttle == null || throttle.affords(unit.requests, now - unit.since)) {
                fill(units.remove(), now);
            } else {
                return false;
            }
        }
        return true;
    }

    private void fill(Unit unit, long now) {
        waitingUnits--;
        Job job = unit.requests.get(0).order().job();
        Batch batch = filling.get(job.getClass());
        if (batch == null) {
            batch = new Batch(outstanding, throttle == null ? null : throttle.newShare());
            filling.put(job.getClass(), batch);
        }
        for (int at = 0; at < unit.requests.size(); at++) {
            batch.add(later(unit.requests.get(at), now - unit.since));
        }
        outstanding.addAndGet(unit.requests.size());
        if (throttle != null) {
            throttle.grant(unit.requests, Objects.requireNonNull(batch.share));
        }
        if (batch.size() >= (job instanceof SessionJob.LoadBody ? LOAD_BATCH : WRITE_BATCH)) {
            filling.remove(job.getClass());
            executor.execute(batch);
        }
    }

    /** An operation judges expiry by its order's time, which must not include the wait. */
    private static Request later(Request request, long waitedMillis) {
        Order order = request.order;
        return waitedMillis == 0 || !(order.job() instanceof OperationJob)
                ? request
                : new Request(request.entry, new Order(order.jobId(), order.job(), order.storeMillis() + waitedMillis));
    }

    /** Less urgent work stops sooner, which leaves room for the more urgent. */
    private static int outstandingLimit(Priority priority) {
        return switch (priority) {
            case HEARTBEAT -> Integer.MAX_VALUE;
            case RELEASE -> 4096;
            case REQUESTED -> 3072;
            case LOAD -> 2560;
            case AUTOSAVE -> 2048;
        };
    }

    private Deque<Unit> queue(Priority priority) {
        return Objects.requireNonNull(waiting.get(priority));
    }
}
