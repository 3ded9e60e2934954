package dev.savetick.internal.simulator.everyone;

import dev.savetick.internal.jobs.feature.everyone.RunRecord;
import dev.savetick.internal.jobs.feature.history.KeptVersion;
import dev.savetick.internal.jobs.feature.message.MessageKeys;
import dev.savetick.internal.jobs.feature.message.MessageStatus;
import dev.savetick.internal.jobs.feature.profile.StoredType;
import dev.savetick.internal.jobs.store.Mutation;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.model.session.Terms;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Landed;
import dev.savetick.internal.simulator.world.Probe;
import dev.savetick.internal.simulator.world.World;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Holds each write of work on everyone to what that work may do, and its end to what it must have done. */
final class VillageRules {
    sealed interface Work {}

    record Grant() implements Work {}

    record Reset() implements Work {}

    record Rollback(long atMillis) implements Work {}

    record Undo(String run) implements Work {}

    private record Saved(long atMillis, Villager value) {}

    private final World world;
    private final List<ProfileId> ids;
    private final Probe ended;
    private final Probe purged;
    private final Map<String, Work> works = new LinkedHashMap<>();
    private final Set<String> finished = new HashSet<>();

    /** Of each key's present life: what was saved, and which work has changed it. */
    private final Map<ProfileId, List<Saved>> saved = new HashMap<>();

    private final Map<ProfileId, Set<String>> done = new HashMap<>();
    private final Map<ProfileId, Map<String, Villager>> replacedBy = new HashMap<>();
    private final Map<ProfileId, Long> bornAt = new HashMap<>();
    private final Map<ProfileId, Long> playedAt = new HashMap<>();
    private long purgeSince;

    VillageRules(World world, List<ProfileId> ids) {
        this.world = world;
        this.ids = ids;
        ended = world.probe("work on everyone ended, having changed a key");
        purged = world.probe("absent player purged");
    }

    void begin(String id, Work work) {
        works.put(id, work);
    }

    void purging(long sinceMillis) {
        purgeSince = sinceMillis;
    }

    void landed(Landed write) {
        Transaction rows = world.database().inspect();
        List<Landed.HeaderChange> changes =
                write.headers().stream().filter(it -> ids.contains(it.id())).toList();
        boolean moves = moves(changes, ids);
        if (moves) {
            moved(rows, changes.get(0), changes.get(1));
        }
        for (Landed.HeaderChange change : changes) {
            Terms terms = write.termsOf(change.id());
            if (change.isErasure()) {
                erased(write, change, moves);
            } else if (change.isCommit() && !moves) {
                committed(rows, write, change);
            }
            if (terms != null && ((StoredType<?>) terms.storedType()).replacement() == null) {
                playedAt.put(change.id(), write.orders().get(0).storeMillis());
            }
        }
        works.forEach((run, work) -> {
            for (ProfileId id : ids) {
                if (work instanceof Grant
                        && !moves
                        && puts(write, MessageKeys.status(id, false, run))
                        && Objects.requireNonNull(MessageStatus.get(rows, id, false, run))
                                        .state()
                                == MessageStatus.State.PENDING) {
                    once(id, run);
                }
            }
            RunRecord.find(rows, ids.get(0).store(), "", run)
                    .filter(it -> it.stage() == RunRecord.FINISHED && finished.add(run))
                    .ifPresent(it -> requireAll(rows, it, work));
        });
    }

    /** Keys only move to the last one. */
    static boolean moves(List<Landed.HeaderChange> changes, List<ProfileId> ids) {
        return changes.size() == 2
                && changes.get(0).isErasure()
                && changes.get(1).id().equals(ids.get(ids.size() - 1))
                && !changes.get(1).isErasure()
                && changes.get(1).before().head().version() == 0;
    }

    private void committed(Transaction rows, Landed write, Landed.HeaderChange change) {
        ProfileId id = change.id();
        Villager value = Objects.requireNonNull(Village.stored(rows, id, change.after()));
        List<Saved> past = saved.computeIfAbsent(id, first -> new ArrayList<>());
        require(
                Set.copyOf(value.grants()).size() == value.grants().size(),
                () -> id + " has had a grant twice: " + value.grants());
        works.forEach((run, work) -> {
            if (puts(write, MessageKeys.dealtWith(id, run))) {
                once(id, run);
                Villager last = past.get(past.size() - 1).value;
                require(change.before().holder() == null, () -> run + " wrote over the session of " + id + ".");
                Villager replaced = work instanceof Undo undo
                        ? replacedBy.getOrDefault(id, Map.of()).get(undo.run)
                        : null;
                replacedBy.computeIfAbsent(id, first -> new HashMap<>()).put(run, last);
                require(
                        work instanceof Undo
                                ? (replaced == null
                                        ? value.equals(Villager.NEW)
                                                || past.stream().anyMatch(it -> it.value.equals(value))
                                        : value.equals(replaced))
                                : work instanceof Rollback back
                                        ? value.equals(Villager.NEW)
                                                || past.stream()
                                                        .anyMatch(it ->
                                                                it.atMillis <= back.atMillis && it.value.equals(value))
                                        : value.equals(new Villager(
                                                "", last.items(), last.grants(), List.of(), last.padding())),
                        () -> run + " made " + value + " of " + last + ".");
            }
        });
        bornAt.putIfAbsent(id, world.database().clockMillis());
        past.add(new Saved(change.after().head().savedAtMillis(), value));
    }

    private void moved(Transaction rows, Landed.HeaderChange from, Landed.HeaderChange to) {
        List<Saved> past = saved.getOrDefault(from.id(), List.of());
        require(
                Objects.equals(
                        Village.stored(rows, to.id(), to.after()),
                        past.isEmpty() ? null : past.get(past.size() - 1).value),
                () -> "The move of " + from.id() + " changed its data.");
        saved.put(to.id(), new ArrayList<>(past));
        done.put(to.id(), new HashSet<>(done.getOrDefault(from.id(), Set.of())));
        bornAt.put(to.id(), world.database().clockMillis());
        playedAt.put(to.id(), playedAt.getOrDefault(from.id(), 0L));
    }

    private void erased(Landed write, Landed.HeaderChange change, boolean moves) {
        // Only a purge and a move delete row by row.
        if (!moves && write.write().clears().isEmpty() && change.before().head().exists()) {
            purged.hit();
            require(
                    change.before().holder() == null
                            && playedAt.getOrDefault(change.id(), 0L)
                                    < purgeSince + world.setup().tuning().leaseMillis() / 4,
                    () -> change.id() + " was purged, though it was online or had been since.");
        }
        Stream.of(saved, done, replacedBy, bornAt, playedAt).forEach(it -> it.remove(change.id()));
    }

    /** Whoever was saved well before it began must have had it. */
    private void requireAll(Transaction rows, RunRecord run, Work work) {
        for (ProfileId id : ids) {
            boolean had = done.getOrDefault(id, Set.of()).contains(run.id());
            ended.hitIf(had);
            boolean wasThere = bornAt.getOrDefault(id, Long.MAX_VALUE)
                    < run.startedAtMillis() - world.setup().tuning().leaseMillis() / 4;
            // A rollback reports a key whose history starts later, and leaves it.
            boolean mayFail = (work instanceof Undo undo
                            && !done.getOrDefault(id, Set.of()).contains(undo.run))
                    || (work instanceof Rollback back
                            && KeptVersion.newestFirst(rows, id).stream()
                                    .noneMatch(it -> it.readable().savedAtMillis() <= back.atMillis));
            require(
                    !wasThere || had || mayFail || rows.get(MessageKeys.dealtWith(id, run.id())) != null,
                    () -> run.id() + " has ended, and never reached " + id + ".");
        }
    }

    private void once(ProfileId id, String run) {
        require(done.computeIfAbsent(id, first -> new HashSet<>()).add(run), () -> run + " acted twice on " + id + ".");
    }

    private static boolean puts(Landed write, RowKey key) {
        return write.write().mutations().stream()
                .anyMatch(it -> it.action() == Mutation.Action.PUT && it.key().equals(key));
    }

    private void require(boolean holds, Supplier<String> otherwise) {
        world.require(holds, Invariant.EVERYONE_ONCE, otherwise);
    }
}
