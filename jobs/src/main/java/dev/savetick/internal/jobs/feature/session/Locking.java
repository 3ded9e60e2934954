package dev.savetick.internal.jobs.feature.session;

import dev.savetick.internal.jobs.feature.index.Indexes;
import dev.savetick.internal.jobs.feature.message.MessageKeys;
import dev.savetick.internal.jobs.feature.message.TypedStores;
import dev.savetick.internal.jobs.feature.profile.StoredType;
import dev.savetick.internal.jobs.format.HeaderRows;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.format.ServerRows;
import dev.savetick.internal.jobs.job.Failures;
import dev.savetick.internal.jobs.job.Order;
import dev.savetick.internal.jobs.job.Plan;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.internal.jobs.store.WriteResult;
import dev.savetick.internal.model.JobData;
import dev.savetick.internal.model.Result;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.Holder;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.model.server.LapsedLease;
import dev.savetick.internal.model.server.LastBeat;
import dev.savetick.internal.model.server.Signal;
import dev.savetick.internal.model.session.LockMode;
import dev.savetick.internal.model.session.SessionJob.RepeatLock;
import dev.savetick.internal.model.session.SessionJob.TakeLock;
import dev.savetick.internal.model.session.SessionResult;
import dev.savetick.internal.model.session.Terms;
import dev.savetick.outcome.Reason;
import io.vavr.Lazy;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes locks, and leaves hand-over requests. */
public final class Locking {
    private final Transaction transaction;
    private final TakeLock job;
    private final ProfileId id;
    private final Holder me;
    private final int jobs;
    private final boolean marksStore;
    private final Header header;
    private final @Nullable HandOverRequest newest;

    private record LockWrite(Write write, Header header) implements JobData {}

    private Locking(Transaction transaction, TakeLock job, int jobs, boolean marksStore) {
        this.marksStore = marksStore;
        this.jobs = jobs;
        this.transaction = transaction;
        this.job = job;
        id = job.terms().id();
        me = job.terms().holder();
        header = HeaderRows.get(transaction, id);
        newest = job.terms().mode().insists() ? HandOverRequest.get(transaction, id) : null;
    }

    public static List<Result> take(List<Order> orders, Store store) {
        Prefetched rows = Prefetched.read(orders, store, order -> {
                    ProfileId id = ((TakeLock) order.job()).terms().id();
                    return List.of(Keys.header(id), Keys.request(id), TypedStores.key(id.store()));
                })
                .then(orders, (order, read) -> rowsToLoad((TakeLock) order.job(), read));
        Map<RowKey, Optional<Row>> lastBeats = new HashMap<>();
        Function<RowKey, Optional<Row>> lastBeatOnce =
                key -> lastBeats.computeIfAbsent(key, missing -> Optional.ofNullable(store.read(missing)));
        LongSupplier clockOnce = Lazy.of(store::nowMillis)::get;
        return Plan.runAll(
                orders,
                store,
                order -> new Locking(rows.begin(order), (TakeLock) order.job(), orders.size(), marksStore(order, rows))
                        .plan(lastBeatOnce, clockOnce));
    }

    /** After the repeat, the first write either has landed or never can, and the header tells which. */
    public static List<Result> repeat(List<Order> orders, Store store) {
        List<LockWrite> locks = orders.stream()
                .map(it -> (LockWrite) ((RepeatLock) it.job()).write())
                .toList();
        List<WriteResult> written =
                store.write(locks.stream().map(LockWrite::write).toList());
        Map<RowKey, Row> headers =
                store.read(orders.stream().map(Locking::headerKey).toList());
        return Plan.runAll(IntStream.range(0, orders.size()).boxed().toList(), store, index -> {
            Header wanted = locks.get(index).header();
            Header found = HeaderRows.decode(headers.get(headerKey(orders.get(index))));
            if (Objects.equals(found.holder(), wanted.holder())) {
                return Plan.answer(new SessionResult.Locked(found));
            } else if (found.lock().erasedEpoch() > wanted.epoch()) {
                return Plan.answer(new Result.Rejected(found.lossOf(wanted.fence())));
            }
            return Plan.answer(
                    written.get(index).error() == null ? new Result.Conflict() : Failures.of(written.get(index)));
        });
    }

    private static List<RowKey> rowsToLoad(TakeLock job, Map<RowKey, Row> read) {
        ProfileId id = job.terms().id();
        return !job.loads()
                ? List.of()
                : HeaderRows.readable(read.get(Keys.header(id)))
                        .filter(header -> Loading.goesWithLock(job.terms(), header))
                        .map(header -> List.of(
                                Keys.recentVersion(id, header.head().slot()),
                                MessageKeys.mailbox(id),
                                MessageKeys.hasParked(id),
                                Indexes.key(id.store())))
                        .orElse(List.of());
    }

    /** Read apart from the lock's own transaction, so that a crowd's first locks do not conflict over the mark. */
    private static boolean marksStore(Order order, Prefetched rows) {
        Terms terms = ((TakeLock) order.job()).terms();
        return ((StoredType<?>) terms.storedType()).hasRules()
                && !TypedStores.includes(rows.begin(order), terms.id().store());
    }

    private static RowKey headerKey(Order order) {
        return Keys.header(((RepeatLock) order.job()).terms().id());
    }

    private Plan plan(Function<RowKey, Optional<Row>> lastBeats, LongSupplier storeClock) {
        Holder holder = header.holder();
        if (me.equals(holder)) {
            return Plan.answer(new SessionResult.Locked(header));
        }
        if (isSuperseded()) {
            throw new Refusal(Reason.SUPERSEDED, "A newer request for the profile took this one's place.");
        }
        // An engine runs one session of a key at a time, so a lock of its own is one that it has forgotten.
        if (holder == null || holder.instance() == me.instance() || job.terms().mode() == LockMode.STEAL) {
            return take();
        }
        RowKey heartbeatKey = Keys.lastBeat(holder.instance());
        Row heartbeatRow = lastBeats.apply(heartbeatKey).orElse(null);
        if (heartbeatRow == null && job.terms().mode() == LockMode.STAND_BY) {
            return Plan.answer(
                    new SessionResult.Busy(holder, new LastBeat(holder.instance(), holder.server(), 0, 0, 0), 0));
        }
        if (heartbeatRow == null) {
            // Only a put can require a row to be absent. It writes a lapsed heartbeat, so a holder that wakes first
            // wins.
            transaction.saw(heartbeatKey, null);
            transaction.put(heartbeatKey, ServerRows.lastBeat(holder.server(), 0, 0));
            return take();
        }
        LastBeat lastBeat = ServerRows.lastBeat(heartbeatRow);
        if (lastBeat.isDamaged()) {
            ServerRows.mend(transaction, heartbeatRow, holder.server(), me.instance(), storeClock.getAsLong());
            return Plan.writing(transaction, new Result.Conflict());
        }
        // The engine judged by its last reading of the store's clock. Set back since, that makes a fresh beat look old.
        LapsedLease lapse = job.lapsed();
        if (lapse != null && lastBeat.equals(lapse.lastBeat()) && lapse.holdsAt(storeClock.getAsLong())) {
            if (ServerRows.doubtfulBeats(heartbeatRow) > 0) {
                ServerRows.mend(transaction, heartbeatRow, lastBeat.server(), me.instance(), storeClock.getAsLong());
                return Plan.writing(transaction, new Result.Conflict());
            }
            transaction.saw(heartbeatRow.key(), heartbeatRow);
            transaction.guard(heartbeatRow.key());
            return take();
        }
        if (job.terms().mode() == LockMode.HAND_OVER) {
            return ask(holder, lastBeat);
        }
        // An engine gives up a lock that has outlived its session, as one in a header from a backup has.
        if (holder.session() != job.askedSession()) {
            ServerRows.signal(transaction, holder, Signal.Kind.CHECK, id, me.server());
        }
        return Plan.writing(transaction, new SessionResult.Busy(holder, lastBeat, 0));
    }

    private boolean isSuperseded() {
        return job.request() > 0
                && (header.lock().request() >= job.request()
                        || (newest != null && newest.number() >= job.request() && !requestIsMine()));
    }

    private boolean requestIsMine() {
        return newest != null && newest.session() == me.session();
    }

    private long requestNumber() {
        long served = header.lock().request();
        if (newest == null) {
            return served + 1;
        }
        return requestIsMine() ? Math.max(newest.number(), served + 1) : Math.max(newest.number(), served) + 1;
    }

    private Plan ask(Holder holder, LastBeat lastBeat) {
        long number = requestNumber();
        if (newest == null || !requestIsMine() || newest.number() != number) {
            new HandOverRequest(number, me.session()).put(transaction, id);
        }
        if (holder.session() != job.askedSession()) {
            ServerRows.signal(transaction, holder, Signal.Kind.HAND_OVER, id, me.server());
        }
        return Plan.writing(transaction, new SessionResult.Busy(holder, lastBeat, number));
    }

    private Plan take() {
        if (marksStore) {
            transaction.put(TypedStores.key(id.store()), new byte[0]);
        }
        Header taken = Commits.seenBy(
                job.terms(),
                header.takenBy(me, newest == null ? header.lock().request() : requestNumber(), transaction.nowMillis()),
                transaction);
        HeaderRows.put(transaction, id, taken);
        if (newest != null) {
            transaction.delete(Keys.request(id));
        }
        ServerRows.signal(transaction, header.holder(), Signal.Kind.CHECK, id, me.server());
        SessionResult.Loaded loaded = job.loads() && Loading.goesWithLock(job.terms(), header)
                ? Loading.withLock(transaction, job.terms(), taken, jobs)
                : null;
        Write write = transaction.toWrite();
        return new Plan(write, written -> switch (written.status()) {
            case APPLIED -> new SessionResult.Locked(taken, loaded);
            case CONFLICT -> new Result.Conflict();
            case FAILED -> Failures.of(written);
            case UNKNOWN ->
                new SessionResult.Unsure(
                        new LockWrite(write, taken), Failures.of(written).problem());
        });
    }
}
