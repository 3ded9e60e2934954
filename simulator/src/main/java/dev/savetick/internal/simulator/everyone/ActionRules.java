package dev.savetick.internal.simulator.everyone;

import dev.savetick.internal.jobs.feature.action.Actions;
import dev.savetick.internal.jobs.feature.action.StoredAction;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Landed;
import dev.savetick.internal.simulator.world.Probe;
import dev.savetick.internal.simulator.world.World;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The record of an operator's action stays with its key, through moves, until that key is erased. */
final class ActionRules {
    private final World world;
    private final Probe erased;

    /** When each action that the store has was first seen. */
    private final Map<String, Long> seenAt = new HashMap<>();

    private Map<ProfileId, Set<String>> byKey = Map.of();

    ActionRules(World world) {
        this.world = world;
        erased = world.probe("record of an action erased");
    }

    void landed(Landed write, List<ProfileId> ids) {
        Transaction rows = world.database().inspect();
        Map<ProfileId, Set<String>> before = byKey;
        byKey = ids.stream().collect(Collectors.toMap(id -> id, id -> listed(rows, id)));
        Set<String> all = listed(rows, null);
        require(
                all.equals(byKey.values().stream().flatMap(Set::stream).collect(Collectors.toSet())),
                () -> "The whole log has " + all + ", and its parts " + byKey + ".");
        Set<String> gone = new HashSet<>(seenAt.keySet());
        gone.removeAll(all);
        List<Landed.HeaderChange> changes = write.headers();
        for (Landed.HeaderChange change : changes) {
            if (change.isErasure()) {
                for (String action : before.getOrDefault(change.id(), Set.of())) {
                    require(
                            !byKey.getOrDefault(change.id(), Set.of()).contains(action)
                                    || seenAt.getOrDefault(action, 0L) >= write.begunAt(),
                            () -> action + " has outlived the erasure of " + change.id() + ".");
                    erased.hitIf(!VillageRules.moves(changes, ids) && gone.remove(action));
                }
            }
        }
        require(gone.isEmpty(), () -> "The record of " + gone + " is lost.");
        seenAt.keySet().retainAll(all);
        all.forEach(action -> seenAt.putIfAbsent(action, world.now()));
    }

    private static Set<String> listed(Transaction rows, @Nullable ProfileId id) {
        RowKey index = Actions.index(id);
        return Actions.page(rows, index, Scan.first(1000, Range.under(index))).items().stream()
                .map(StoredAction::id)
                .collect(Collectors.toSet());
    }

    private void require(boolean holds, Supplier<String> otherwise) {
        world.require(holds, Invariant.ACTIONS_STAY_WITH_THEIR_KEY, otherwise);
    }
}
