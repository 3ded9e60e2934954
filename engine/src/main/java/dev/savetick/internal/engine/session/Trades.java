package dev.savetick.internal.engine.session;

import dev.savetick.Session;
import dev.savetick.Ticket;
import dev.savetick.Trade;
import dev.savetick.internal.engine.loop.Loop;
import dev.savetick.internal.engine.loop.LoopTicket;
import dev.savetick.internal.engine.loop.Settings;
import dev.savetick.internal.jobs.history.PinRider;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.profile.Landing;
import dev.savetick.internal.model.session.Snapshot;
import dev.savetick.outcome.Reason;
import io.vavr.collection.Vector;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * Applies trades in memory, and seals them for the store.
 *
 * <p>A trade bonds its sessions: none may be saved or dropped alone. Sealing takes a snapshot of each member, to be
 * committed in one write. Bonds are sealed under one lock, so all sessions agree on their order and none waits for
 * another in a circle. That lock comes before any cell's, and only its holder takes more than one cell's.
 */
public final class Trades {
    private static final int MAX_SESSIONS = 64;
    private static final int MAX_SEALED = 16;

    private final Loop loop;
    private final Nesting nesting;
    private long lastJoint;

    Trades(Loop loop, Nesting nesting) {
        this.loop = loop;
        this.nesting = nesting;
    }

    /** Any thread. */
    public Ticket<Void> trade(Sessions owner, Collection<? extends Session<?>> sessions, Consumer<Trade> function) {
        List<SessionHandle<?>> members = sessions.stream()
                .distinct()
                .<SessionHandle<?>>map(it -> (SessionHandle<?>) it)
                .toList();
        Settings.within("number of different sessions in a trade", members.size(), 2, MAX_SESSIONS);
        if (!members.stream().allMatch(member -> member.belongsTo(owner))) {
            throw new IllegalArgumentException(
                    "The sessions of a trade must belong to this engine. Across servers, use gift().");
        }
        nesting.requireOutside();
        synchronized (this) {
            return lockFrom(0, members, function);
        }
    }

    /** Any thread. A pin needs exactly this value, so it seals at once, together with an open trade. */
    Ticket<Void> pin(SessionHandle<?> handle, String label) {
        nesting.requireOutside();
        synchronized (this) {
            return handle.locked(() -> pinLocked(handle, label));
        }
    }

    /** Waits for earlier seals to be committed, so that the trades of a busy session merge instead of queueing. */
    synchronized void sealIfReady(SessionHandle<?> handle) {
        Bond bond = handle.cell.bond;
        if (bond != null
                && bond.members.stream()
                        .allMatch(member -> member.cell.wants.sealed().isEmpty())) {
            seal(bond);
        }
    }

    void saved(SessionCell<?> cell, Snapshot snapshot) {
        Snapshot.Joint joint = snapshot.joint();
        if (joint != null) {
            JointSave save = find(cell, joint);
            save.memberSaved();
            synchronized (this) {
                cell.joints = cell.joints.remove(save);
            }
        }
    }

    /** The session will save no more, so neither can its partners. Each finds out at its commit, and passes it on. */
    synchronized void abandon(SessionHandle<?> handle, Problem cause, Landing landing, boolean recoverable) {
        sealNow(handle);
        Problem why = recoverable || cause.reason() == Reason.TRADE_LOST
                ? cause
                : new Problem(Reason.TRADE_LOST, "A trade with " + handle.id() + " was lost. " + cause.message());
        handle.cell.joints.forEach(joint -> joint.abandon(why, landing, recoverable));
    }

    synchronized void sealNow(SessionHandle<?> handle) {
        if (handle.cell.bond != null) {
            seal(handle.cell.bond);
        }
    }

    static JointSave find(SessionCell<?> cell, Snapshot.Joint joint) {
        return cell.joints.find(save -> save.joint.equals(joint)).get();
    }

    private LoopTicket<Void> pinLocked(SessionHandle<?> handle, String label) {
        SessionCell<?> cell = handle.cell;
        Problem problem = cell.whyNoSave();
        if (problem == null && cell.wants.sealed().size() >= MAX_SEALED) {
            problem = new Problem(
                    Reason.FULL, MAX_SEALED + " pins and trades of " + cell.id + " are waiting for the store.");
        }
        if (problem != null) {
            return LoopTicket.failed(loop, problem);
        }
        Snapshot current = cell.wants.loaded();
        Snapshot pinned = current.changed(current.value(), current.labels(), Vector.of(new PinRider(label)));
        if (cell.bond != null) {
            cell.wants = cell.wants.holding(pinned);
            seal(cell.bond);
        } else {
            cell.wants = cell.wants.holding(pinned).sealing(pinned);
        }
        return cell.awaitSave(SaveWaiters.Kind.PIN);
    }

    private Ticket<Void> lockFrom(int next, List<SessionHandle<?>> members, Consumer<Trade> function) {
        return next == members.size()
                ? apply(members, function)
                : members.get(next).locked(() -> lockFrom(next + 1, members, function));
    }

    private Ticket<Void> apply(List<SessionHandle<?>> members, Consumer<Trade> function) {
        for (SessionHandle<?> member : members) {
            Problem problem = member.cell.whyNoGiving();
            if (problem != null) {
                return LoopTicket.failed(loop, problem);
            }
        }
        TradeDraft draft = new TradeDraft(members);
        Problem refusal = nesting.call(() -> draft.run(function)).orElse(null);
        if (refusal != null) {
            return LoopTicket.failed(loop, refusal);
        }
        Bond bond = members.stream()
                .map(member -> member.cell.bond)
                .filter(Objects::nonNull)
                .max(Comparator.comparingInt(existing -> existing.members.size()))
                .orElseGet(Bond::new);
        for (SessionHandle<?> member : members) {
            bond.add(member);
            Snapshot current = member.cell.wants.loaded();
            member.cell.wants =
                    member.cell.wants.traded(current.changed(draft.valueOf(member), current.labels(), Vector.empty()));
        }
        if (bond.tickets.isEmpty()) {
            bond.tickets.add(new LoopTicket<>(loop));
        }
        return bond.tickets.get(0);
    }

    private void seal(Bond bond) {
        JointSave save = new JointSave(loop, new Snapshot.Joint(++lastJoint, bond.members.size()), bond.tickets);
        for (SessionHandle<?> member : bond.members) {
            SessionCell<?> cell = member.cell;
            synchronized (cell) {
                cell.bond = null;
                cell.joints = cell.joints.append(save);
                cell.wants = cell.wants.sealing(cell.wants.loaded().joined(save.joint));
            }
            member.entry.wake();
        }
    }
}
