package dev.savetick.internal.engine.trade;

import dev.savetick.Session;
import dev.savetick.Ticket;
import dev.savetick.Trade;
import dev.savetick.internal.engine.cell.HostSession;
import dev.savetick.internal.engine.cell.SessionCell;
import dev.savetick.internal.engine.loop.Dispatcher;
import dev.savetick.internal.engine.loop.Loop;
import dev.savetick.internal.engine.loop.LoopTicket;
import dev.savetick.internal.engine.settings.Settings;
import dev.savetick.internal.jobs.feature.history.PinEffect;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.profile.Landing;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.model.session.SaveTickets;
import dev.savetick.internal.model.session.Snapshot;
import dev.savetick.internal.model.trade.TradeProgress;
import io.vavr.collection.Vector;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Applies trades in memory, and seals them for the store.
 *
 * <p>A trade puts its sessions in a group, of which none may be saved or dropped alone. Sealing takes a snapshot of each
 * member, to be committed in one write. Groups are sealed under one lock, so all sessions agree on their order and none
 * waits for another in a circle. That lock comes before any cell's, and only its holder takes more than one cell's.
 */
public final class Trades {
    private static final int MAX_SESSIONS = 64;

    /** The order in which trades take their turns, so that two never wait for each other. */
    private static final Comparator<SessionCell<?>> BY_KEY = Comparator.comparing(
            SessionCell::id,
            Comparator.comparing(ProfileId::key).thenComparing(ProfileId::store).thenComparing(ProfileId::scope));

    private final Loop loop;
    private final IdentityHashMap<SessionCell<?>, Group> unsealed = new IdentityHashMap<>();

    /** The sealed trades that each session has yet to commit. */
    private final IdentityHashMap<SessionCell<?>, Vector<TradeCommit>> sealed = new IdentityHashMap<>();

    private long lastTrade;

    /** Sessions whose values hold trades that are not sealed yet. Overlapping trades join their groups. */
    private static final class Group {
        final List<SessionCell<?>> members = new ArrayList<>();
        final List<LoopTicket<Void>> tickets = new ArrayList<>();
    }

    public Trades(Loop loop) {
        this.loop = loop;
    }

    /** Any thread. */
    public Ticket<Void> trade(Collection<? extends Session<?>> sessions, Consumer<Trade> function) {
        List<SessionCell<?>> members = sessions.stream()
                .distinct()
                .<SessionCell<?>>map(it -> ((HostSession<?>) it).cell())
                .toList();
        Settings.within("number of different sessions in a trade", members.size(), 2, MAX_SESSIONS);
        if (!members.stream().allMatch(member -> member.loop() == loop)) {
            throw new IllegalArgumentException(
                    "The sessions of a trade must belong to this engine. Across servers, use gift().");
        }
        loop.reentryGuard().requireOutside();
        try {
            for (SessionCell<?> member : members.stream().sorted(BY_KEY).toList()) {
                if (!member.takeTurn()) {
                    return LoopTicket.failed(loop, member.whyNotOpen());
                }
            }

            TradeDraft draft = new TradeDraft(members);
            Optional<Problem> refusal = whyNot(members).or(() -> draft.run(function, loop.reentryGuard()));
            if (refusal.isPresent()) {
                return LoopTicket.failed(loop, refusal.get());
            }
            synchronized (this) {
                return lockFrom(0, members, draft);
            }
        } finally {
            members.forEach(SessionCell::finishTurn);
        }
    }

    /** Any thread. A pin needs exactly this value, so an open trade is sealed before it. */
    public Ticket<Void> pin(SessionCell<?> cell, String label) {
        loop.reentryGuard().requireOutside();
        return cell.game().saving(() -> LoopTicket.failed(loop, cell.whyNotOpen()), () -> {
            synchronized (this) {
                return cell.locked(() -> pinLocked(cell, label));
            }
        });
    }

    /** Waits for earlier seals to be committed, so that the trades of a busy session merge instead of queueing. */
    public synchronized void sealIfReady(SessionCell<?> cell) {
        Group group = unsealed.get(cell);
        if (group != null
                && group.members.stream()
                        .allMatch(member -> member.wants().sealed().isEmpty())) {
            seal(cell);
        }
    }

    /** Seals the session's group, if it has one. */
    public synchronized void seal(SessionCell<?> cell) {
        Group group = unsealed.get(cell);
        if (group == null) {
            return;
        }
        TradeCommit tradeCommit =
                new TradeCommit(loop, new Snapshot.SealedTrade(++lastTrade, group.members.size()), group.tickets);
        for (SessionCell<?> member : group.members) {
            unsealed.remove(member);
            sealed.put(member, sealedOf(member).append(tradeCommit));
            member.change(status -> status.sealed(tradeCommit.trade()));
            member.wake();
        }
    }

    /** Holds a member's commit until the others have come. */
    public synchronized void commit(SessionCell<?> cell, Snapshot.SealedTrade trade, Dispatcher.Request commit) {
        find(cell, trade).arrive(commit);
    }

    public void saved(SessionCell<?> cell, Snapshot snapshot) {
        Snapshot.SealedTrade trade = snapshot.trade();
        if (trade != null) {
            synchronized (this) {
                TradeCommit tradeCommit = find(cell, trade);
                tradeCommit.change(TradeProgress::memberSaved);
                Vector<TradeCommit> left = sealedOf(cell).remove(tradeCommit);
                sealed.compute(cell, (same, old) -> left.isEmpty() ? null : left);
            }
        }
    }

    /** The session will save no more, so neither can its partners. Each finds out at its commit, and passes it on. */
    public synchronized void abandon(SessionCell<?> cell, Problem cause, Landing landing, boolean recoverable) {
        seal(cell);
        sealedOf(cell)
                .forEach(tradeCommit ->
                        tradeCommit.change(trade -> trade.abandoned(cell.id(), cause, landing, recoverable)));
    }

    /** An abandoned session has ended. */
    public synchronized void forget(SessionCell<?> cell) {
        sealed.remove(cell);
    }

    /** The sealed trades that the session has yet to commit. */
    public synchronized Vector<Snapshot.SealedTrade> owedBy(SessionCell<?> cell) {
        return sealedOf(cell).map(TradeCommit::trade);
    }

    public synchronized boolean hasLostTrade(SessionCell<?> cell) {
        return sealedOf(cell).exists(TradeCommit::isLost);
    }

    private Vector<TradeCommit> sealedOf(SessionCell<?> cell) {
        return sealed.getOrDefault(cell, Vector.empty());
    }

    private TradeCommit find(SessionCell<?> cell, Snapshot.SealedTrade trade) {
        return sealedOf(cell)
                .find(tradeCommit -> tradeCommit.trade().equals(trade))
                .get();
    }

    private LoopTicket<Void> pinLocked(SessionCell<?> cell, String label) {
        Problem problem = cell.status().whyNoPin(cell.waitingTickets());
        if (problem != null) {
            return LoopTicket.failed(loop, problem);
        }
        seal(cell);
        cell.change(status -> status.pinned(new PinEffect(label)));
        return cell.awaitSave(SaveTickets.Kind.PIN);
    }

    private Ticket<Void> lockFrom(int next, List<SessionCell<?>> members, TradeDraft draft) {
        if (next == members.size()) {
            return apply(members, draft);
        }
        synchronized (members.get(next)) {
            return lockFrom(next + 1, members, draft);
        }
    }

    private static Optional<Problem> whyNot(List<SessionCell<?>> members) {
        return members.stream()
                .map(member -> member.status().whyNoGiving(member.waitingTickets()))
                .filter(Objects::nonNull)
                .findFirst();
    }

    private Ticket<Void> apply(List<SessionCell<?>> members, TradeDraft draft) {
        // A lock may have been lost while the function ran.
        Optional<Problem> refusal = whyNot(members);
        if (refusal.isPresent()) {
            return LoopTicket.failed(loop, refusal.get());
        }
        Group group = members.stream()
                .map(unsealed::get)
                .filter(Objects::nonNull)
                .max(Comparator.comparingInt(existing -> existing.members.size()))
                .orElseGet(Group::new);
        for (SessionCell<?> member : members) {
            join(group, member);
            member.change(status -> status.traded(draft.valueOf(member)));
            member.wake();
        }
        if (group.tickets.isEmpty()) {
            group.tickets.add(new LoopTicket<>(loop));
        }
        return group.tickets.get(0);
    }

    private void join(Group group, SessionCell<?> member) {
        Group other = unsealed.put(member, group);
        if (other == null) {
            group.members.add(member);
        } else if (other != group) {
            other.members.forEach(moved -> unsealed.put(moved, group));
            group.members.addAll(other.members);
            group.tickets.addAll(other.tickets);
        }
    }
}
