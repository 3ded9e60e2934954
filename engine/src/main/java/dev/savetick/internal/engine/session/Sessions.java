package dev.savetick.internal.engine.session;

import dev.savetick.Session;
import dev.savetick.internal.engine.cell.HostSession;
import dev.savetick.internal.engine.cell.SessionCell;
import dev.savetick.internal.engine.loop.Entry;
import dev.savetick.internal.engine.loop.Loop;
import dev.savetick.internal.engine.loop.LoopTicket;
import dev.savetick.internal.engine.operation.Operations;
import dev.savetick.internal.engine.settings.Settings;
import dev.savetick.internal.engine.trade.Trades;
import dev.savetick.internal.jobs.feature.profile.StoredType;
import dev.savetick.internal.jobs.feature.server.Chores;
import dev.savetick.internal.model.Moment;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.profile.Holder;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.model.server.Signal;
import dev.savetick.internal.model.session.LockMode;
import dev.savetick.internal.model.session.SessionState;
import dev.savetick.internal.model.session.Terms;
import dev.savetick.outcome.Reason;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** All the sessions of an engine. For each key one runs, and later opens queue behind it. */
public final class Sessions {
    public static final int MAX_SESSIONS = 1_000_000;

    private static final Problem SUPERSEDED = new Problem(Reason.SUPERSEDED, "A newer open took this one's place.");

    private final Loop loop;
    private final long instance;
    private final Operations operations;

    private final Trades trades;
    private final AutosaveSlots autosaveSlots;
    private final Map<ProfileId, SessionEntry<?>> running = new ConcurrentHashMap<>();
    private final List<SessionEntry<?>> admitted = new ArrayList<>();
    private final AtomicInteger live = new AtomicInteger();
    private final Map<ProfileId, Problem> lostWhileClosing = new LinkedHashMap<>();
    private @Nullable Entry listener;
    private int patrolPosition;
    private volatile boolean gameWasInterrupted;

    public Sessions(Loop loop, long instance, Operations operations) {
        this.loop = loop;
        this.instance = instance;
        this.operations = operations;
        trades = new Trades(loop);
        autosaveSlots = new AutosaveSlots(instance);
    }

    /** The entry to wake when the first session arrives. */
    public void wakeOnFirst(Entry entry) {
        listener = entry;
    }

    /** Any thread. {@code host} makes what the game holds. */
    public <T> Session<T> open(
            ProfileId id,
            StoredType<T> storedType,
            OpenSettings options,
            Function<SessionCell<T>, HostSession<T>> host) {
        return Objects.requireNonNull(start(new TunedSessionEntry<>(this, id, storedType, options, host))
                .session());
    }

    /** Any thread. Loads, saves what the load changed, and releases, unseen by the game. */
    public <T> SessionCell<T> openInBackground(ProfileId id, StoredType<T> storedType, LockMode mode) {
        return start(new TunedSessionEntry<>(this, id, storedType, new OpenSettings(mode, 0, false), cell -> null))
                .cell();
    }

    /** Any thread. The game's open session of that key. */
    public Optional<HostSession<?>> find(ProfileId id) {
        return Optional.ofNullable(running.get(id))
                .<HostSession<?>>map(SessionEntry::session)
                .filter(Session::isOpen);
    }

    /** Any thread. */
    public List<HostSession<?>> allOpen() {
        return running.values().stream()
                .<HostSession<?>>map(SessionEntry::session)
                .filter(session -> session != null && session.isOpen())
                .toList();
    }

    /** Has the session of that key, if there is one, check its lock and its mailbox. */
    public boolean hint(ProfileId id) {
        SessionEntry<?> entry = running.get(id);
        if (entry != null) {
            entry.hint();
        }
        return entry != null;
    }

    public void signal(Signal signal) {
        ProfileId id = signal.profile();
        SessionEntry<?> entry = running.get(id);
        if (entry != null && entry.terms().holder().session() == signal.session()) {
            if (signal.kind() == Signal.Kind.CHECK) {
                entry.hint();
            } else if (!entry.isBackground() && !entry.cell().status().isThrowAway()) {
                entry.leave(new Problem(
                        Reason.HANDED_OVER, "It was opened on server " + Text.quote(signal.fromServer()) + "."));
            }
        } else if (signal.kind() == Signal.Kind.HAND_OVER
                || !signal.fromServer().isEmpty()) {
            operations.chore(id, transaction -> Chores.releaseForgotten(transaction, id, instance, signal.session()));
        }
    }

    public void patrol(int count) {
        for (int left = Math.min(count, admitted.size()); left > 0; left--) {
            patrolPosition = (patrolPosition + 1) % admitted.size();
            SessionEntry<?> entry = admitted.get(patrolPosition);
            SessionState state = entry.cell().state();
            // A save checks the lock but not the mailbox, so a session that is saving is hinted too.
            if (state != null && state.held() != null) {
                entry.hint();
            }
        }
    }

    public void leaveAll() {
        entries().forEach(entry -> entry.leave(LoopTicket.CLOSED));
    }

    /** How many wait for a function of the game before they can end. */
    public int countEnding() {
        return (int) admitted.stream().filter(entry -> entry.cell().isEnding()).count();
    }

    public void endWithoutWaiting() {
        for (SessionEntry<?> entry : admitted) {
            Problem lost = entry.cell().endWithoutWaiting();
            if (lost != null) {
                lostWhileClosing.put(entry.cell().id(), lost);
            }
        }
    }

    /** Any thread. A last function that fails from now on may have been sound, so the report of the close names it. */
    public void noteInterrupt() {
        gameWasInterrupted = true;
    }

    public void wakeAll() {
        admitted.forEach(Entry::wake);
    }

    public void abortAll() {
        entries().forEach(SessionEntry::abort);
    }

    /** Any thread. Counts those that are loading or ending too. */
    public int count() {
        return live.get();
    }

    public boolean isEmpty() {
        return live.get() == 0;
    }

    public List<SessionEntry<?>> entries() {
        return List.copyOf(admitted);
    }

    public Map<ProfileId, Problem> lostWhileClosing() {
        return lostWhileClosing;
    }

    public long instance() {
        return instance;
    }

    public Loop loop() {
        return loop;
    }

    public Operations operations() {
        return operations;
    }

    public Trades trades() {
        return trades;
    }

    Terms termsFor(SessionCell<?> cell, OpenSettings options, Moment moment) {
        Settings settings = loop.settings();

        long timeout = options.timeoutMillis() > 0 ? options.timeoutMillis() : settings.timeoutMillis();
        // A tenth of the interval is left for the save itself.
        long autosave = Math.max(1, settings.autosaveMillis() * 9 / 10);
        Holder holder = new Holder(instance, moment.fresh(), settings.serverName());
        LockMode mode = settings.dryRun() ? LockMode.STEAL : options.mode();
        return new Terms(
                cell.id(), cell.storedType(), holder, mode, moment.now() + timeout, autosave, autosaveSlots.take());
    }

    void admit(SessionEntry<?> entry) {
        entry.tablePosition = admitted.size();
        admitted.add(entry);
        if (admitted.size() == 1 && listener != null) {
            listener.wake();
        }
        if (loop.isClosing()) {
            entry.leave(LoopTicket.CLOSED);
        }
        SessionEntry<?> ahead = running.putIfAbsent(entry.cell().id(), entry);
        if (ahead != null) {
            queueBehind(ahead, entry);
        }
    }

    /** {@code lost} is why its last changes were not saved, if they were not. */
    void remove(SessionEntry<?> entry, @Nullable Problem lost) {
        Problem missing =
                lost != null || !gameWasInterrupted ? lost : entry.cell().lastWordFailed();
        if (missing != null && loop.isClosing()) {
            lostWhileClosing.put(entry.cell().id(), missing);
        }
        if (entry.cell().status().progress().dropped() != null) {
            trades.forget(entry.cell());
        }
        SessionEntry<?> last = admitted.remove(admitted.size() - 1);
        if (last != entry) {
            admitted.set(entry.tablePosition, last);
            last.tablePosition = entry.tablePosition;
        }
        autosaveSlots.giveBack(entry.terms().autosaveSlot());
        live.decrementAndGet();
        unlink(entry);
    }

    private <T> SessionEntry<T> start(SessionEntry<T> entry) {
        boolean full = live.get() >= MAX_SESSIONS;
        if (full || !loop.admit(() -> enqueue(entry))) {
            Problem why = full
                    ? new Problem(Reason.FULL, "This engine has " + MAX_SESSIONS + " sessions.")
                    : LoopTicket.CLOSED;
            entry.refuseAtOnce(why);
        }
        return entry;
    }

    private void enqueue(Entry entry) {
        live.incrementAndGet();
        entry.wake();
    }

    /** The same rules as between servers. An errand's session is brief once it has the lock, so it is waited for. */
    private void queueBehind(SessionEntry<?> first, SessionEntry<?> entry) {
        entry.cell().setQueued(true);
        boolean wanted = entry.cell().wants().leave() == null;
        SessionEntry<?> last = first;
        for (SessionEntry<?> ahead = first; ahead != null; ahead = ahead.successor) {
            last = ahead;
            if (wanted && entry.mode() != LockMode.STAND_BY && entry.mode() != LockMode.WAIT && onlyStandsBy(ahead)) {
                ahead.leave(SUPERSEDED);
            }
            if (!wanted || ahead.isBackground() || ahead.cell().wants().leave() != null) {
                continue;
            }
            if (entry.mode() == LockMode.FAIL) {
                String server = Text.quote(loop.settings().serverName());
                Problem locked = new Problem(Reason.LOCKED, "Server " + server + " (this one) holds the profile.");
                loop.meters().failed(locked);
                entry.leave(locked);
            } else if (entry.mode().insists()) {
                ahead.leave(
                        ahead.cell().status().progress().opened()
                                ? new Problem(Reason.HANDED_OVER, "It was opened again on this server.")
                                : SUPERSEDED);
            }
        }
        last.successor = entry;
    }

    /** An errand's session that waits for a holder elsewhere, which may take as long as that player plays. */
    private static boolean onlyStandsBy(SessionEntry<?> entry) {
        return entry.mode() == LockMode.STAND_BY
                && !entry.cell().status().progress().opened();
    }

    private void unlink(SessionEntry<?> entry) {
        ProfileId id = entry.cell().id();
        SessionEntry<?> successor = entry.successor;
        entry.successor = null;
        for (SessionEntry<?> ahead = running.get(id);
                ahead != null && entry.cell().isQueued();
                ahead = ahead.successor) {
            if (ahead.successor == entry) {
                ahead.successor = successor;
                return;
            }
        }
        if (successor == null) {
            running.remove(id);
        } else {
            running.put(id, successor);
            successor.cell().setQueued(false);
            successor.wake();
        }
    }
}
