package dev.savetick.internal.engine.recovery;

import dev.savetick.internal.engine.session.SessionEntry;
import dev.savetick.internal.engine.session.Sessions;
import dev.savetick.internal.engine.trade.Trades;
import dev.savetick.internal.jobs.feature.profile.Basis;
import dev.savetick.internal.jobs.feature.recovery.RecoveryGroup;
import dev.savetick.internal.jobs.feature.recovery.Unsaved;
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
import dev.savetick.outcome.Reason;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** What the sessions of a stopping engine have not saved, grouped by the trades that tie them. */
public final class UnsavedSessions {
    private final List<RecoveryGroup> groups = new ArrayList<>();
    private final Map<ProfileId, Problem> unrecoverable = new LinkedHashMap<>();

    private final Trades trades;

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
            if ((entry.cell().status().losesChanges()
                            || !trades.owedBy(entry.cell()).isEmpty())
                    && seen.add(entry)) {
                add(tiedTo(entry, partners, seen));
            }
        }
    }

    public List<RecoveryGroup> groups() {
        return groups;
    }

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
            groups.add(new RecoveryGroup(tied.stream().map(this::unsaved).toList()));
        } catch (Refusal refusal) {
            tied.forEach(entry -> unrecoverable.put(entry.cell().id(), refusal.problem()));
        }
    }

    private Unsaved unsaved(SessionEntry<?> entry) {
        SessionStatus status = entry.cell().status();
        SessionState state = entry.cell().state();
        if (status.progress().dropped() != null || trades.hasLostTrade(entry.cell())) {
            throw new Refusal(Reason.TRADE_LOST, "A trade was lost, so the store keeps the state before it.");
        }
        BodySave saving = entry.saving();
        Held held = saving != null
                ? saving.held()
                : state instanceof Active active
                        ? active.held()
                        : state instanceof MessageLoad messages ? messages.held() : null;
        if (held == null) {
            Notice.Unsavable unsavable =
                    Objects.requireNonNull(status.progress().unsavable());
            throw new Refusal(unsavable.why().reason(), unsavable.why().message());
        }
        boolean committing = saving != null && !(state instanceof BodySave);
        long inFlight = committing ? Objects.requireNonNull(saving).snapshot().change() : -1;
        // A session that is released without saving only owes its trades.
        Snapshot newest = status.losesChanges()
                ? status.wants().loaded()
                : status.wants().sealed().last();
        return Unsaved.of(
                entry.terms(), held.header(), (Basis) held.basis(), newest.since(held.savedChange()), inFlight);
    }
}
