package dev.savetick.internal.engine.recovery;

import dev.savetick.internal.engine.session.SessionEntry;
import dev.savetick.internal.engine.session.Sessions;
import dev.savetick.internal.engine.trade.Trades;
import dev.savetick.internal.jobs.feature.recovery.RecoveryGroup;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.model.session.Active;
import dev.savetick.internal.model.session.BodySave;
import dev.savetick.internal.model.session.Held;
import dev.savetick.internal.model.session.MessageLoad;
import dev.savetick.internal.model.session.Notice;
import dev.savetick.internal.model.session.SessionState;
import dev.savetick.internal.model.session.SessionStatus;
import dev.savetick.internal.model.session.Snapshot;
import dev.savetick.internal.model.session.Wants;
import dev.savetick.outcome.Reason;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** What the sessions of a stopping engine have not saved, grouped by the trades that tie them. */
public final class UnsavedSessions {
    private final List<List<UnsavedSession>> ties = new ArrayList<>();
    private final Map<ProfileId, Problem> unrecoverable = new LinkedHashMap<>();

    private final Trades trades;

    /** Under the loop's lock. It runs none of the game's code. */
    public UnsavedSessions(Sessions sessions) {
        trades = sessions.trades();
        List<SessionEntry<?>> entries = sessions.entries();
        entries.forEach(entry -> trades.seal(entry.cell()));
        Map<Snapshot.SealedTrade, List<SessionEntry<?>>> partners = new HashMap<>();
        entries.forEach(entry -> trades.owedBy(entry.cell())
                .forEach(trade -> partners.computeIfAbsent(trade, none -> new ArrayList<>())
                        .add(entry)));
        Set<SessionEntry<?>> seen = new HashSet<>();
        for (SessionEntry<?> entry : entries) {
            Notice.Dropped dropped = entry.cell().status().progress().dropped();
            // What came before a lost trade is tied to nobody.
            if (dropped != null && dropped.kept() != null && entry.saving() != null && seen.add(entry)) {
                add(List.of(entry));
                unrecoverable.putIfAbsent(
                        entry.cell().id(),
                        new Problem(
                                dropped.why().reason(),
                                "The recovery file has an earlier value. "
                                        + dropped.why().message()));
            }
        }
        for (SessionEntry<?> entry : entries) {
            if ((entry.cell().status().losesChanges()
                            || !trades.owedBy(entry.cell()).isEmpty())
                    && seen.add(entry)) {
                add(tiedTo(entry, partners, seen));
            }
        }
    }

    /** {@code runAll} may leave tasks unfinished, if the game's code hangs in them. */
    public List<RecoveryGroup> encode(Consumer<List<Runnable>> runAll) {
        List<UnsavedSession> all = ties.stream().flatMap(List::stream).toList();
        runAll.accept(all.stream().<Runnable>map(it -> it::encodeNewestSound).toList());
        runAll.accept(all.stream()
                .filter(UnsavedSession::hangs)
                .<Runnable>map(it -> it::encodeOldest)
                .toList());
        List<RecoveryGroup> groups = new ArrayList<>();
        for (List<UnsavedSession> tied : ties) {
            List<UnsavedSession.Outcome> outcomes =
                    tied.stream().map(UnsavedSession::outcome).toList();
            Optional<Problem> fault = outcomes.stream()
                    .filter(it -> it.unsaved() == null)
                    .map(UnsavedSession.Outcome::lost)
                    .findFirst();
            for (int at = 0; at < tied.size(); at++) {
                Problem lost = fault.orElse(outcomes.get(at).lost());
                if (lost != null) {
                    unrecoverable.put(tied.get(at).id(), lost);
                }
            }
            if (fault.isEmpty()) {
                groups.add(new RecoveryGroup(
                        outcomes.stream().map(UnsavedSession.Outcome::unsaved).toList()));
            }
        }
        return groups;
    }

    /** Those whose newest value is in no group. */
    public Map<ProfileId, Problem> unrecoverable() {
        return unrecoverable;
    }

    private List<SessionEntry<?>> tiedTo(
            SessionEntry<?> first,
            Map<Snapshot.SealedTrade, List<SessionEntry<?>>> partners,
            Set<SessionEntry<?>> seen) {
        List<SessionEntry<?>> tied = new ArrayList<>(List.of(first));
        for (int at = 0; at < tied.size(); at++) {
            for (Snapshot.SealedTrade trade : trades.owedBy(tied.get(at).cell())) {
                partners.getOrDefault(trade, List.of()).stream()
                        .filter(seen::add)
                        .forEach(tied::add);
            }
        }
        return tied;
    }

    private void add(List<SessionEntry<?>> tied) {
        try {
            ties.add(tied.stream().map(this::unsaved).toList());
        } catch (Refusal refusal) {
            tied.forEach(entry -> unrecoverable.put(entry.cell().id(), refusal.problem()));
        }
    }

    private UnsavedSession unsaved(SessionEntry<?> entry) {
        SessionStatus status = entry.cell().status();
        SessionState state = entry.cell().state();
        Notice.Dropped dropped = status.progress().dropped();
        if (dropped != null ? dropped.kept() == null || entry.saving() == null : trades.hasLostTrade(entry.cell())) {
            throw new Refusal(Reason.TRADE_LOST, "A trade was lost, so the store keeps the state before it.");
        }
        BodySave saving = entry.saving();
        Held held = saving != null
                ? saving.held()
                : state instanceof Active active
                        ? active.held()
                        : state instanceof MessageLoad messages ? messages.held() : null;
        if (held == null) {
            Problem why = status.whyUnsaved();
            throw new Refusal(why.reason(), why.message());
        }
        boolean committing = saving != null && !(state instanceof BodySave);
        // A job that encodes may commit too. The file has an earlier value only if it hangs, and is then not committed
        // over it.
        long inFlight =
                saving != null && (committing || (state instanceof BodySave encoding && encoding.mayHaveCommitted()))
                        ? saving.snapshot().change()
                        : -1;
        // A session that is released without saving only owes its trades.
        Wants wants = status.wantsOfState();
        Snapshot newest = status.losesChanges() || dropped != null
                ? wants.loaded()
                : wants.sealed().last();
        // No older value will do if it lacks a trade, or what may already be in the store.
        long oldest = wants.sealed()
                .filter(it -> it.trade() != null)
                .map(Snapshot::change)
                .fold(Math.max(committing ? inFlight : -1, held.savedChange() + 1), Math::max);
        List<Snapshot> choices = wants.between(held.savedChange(), newest.change())
                .appendAll(wants.sealed())
                .appendAll(saving == null ? List.of() : List.of(saving.snapshot()))
                .prepend(newest)
                .filter(it ->
                        it.change() == newest.change() || (it.change() >= oldest && it.change() < newest.change()))
                .distinctBy(Snapshot::change)
                .sortBy(it -> -it.change())
                .asJava();
        return new UnsavedSession(entry.terms(), held, choices, inFlight);
    }
}
