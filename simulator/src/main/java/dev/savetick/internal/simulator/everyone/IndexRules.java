package dev.savetick.internal.simulator.everyone;

import dev.savetick.internal.jobs.feature.index.Claims;
import dev.savetick.internal.jobs.feature.index.IndexDefinition;
import dev.savetick.internal.jobs.feature.index.Indexes;
import dev.savetick.internal.jobs.format.HeaderRows;
import dev.savetick.internal.jobs.store.KeyReader;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Landed;
import dev.savetick.internal.simulator.world.Probe;
import dev.savetick.internal.simulator.world.World;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Holds the entries of complete indexes to the stored profiles, after every write. It reads both with code of its own. */
final class IndexRules {
    private final World world;
    private final String store;
    private final Probe checked;
    private final Probe passedBy;

    /** Keys whose holder has not answered since an index was added, with their fence then. Only a later save may make those stale. */
    private final Map<ProfileId, Long> unanswered = new HashMap<>();

    IndexRules(World world, String store) {
        this.world = world;
        this.store = store;
        checked = world.probe("index compared with a profile that has a value in it");
        passedBy = world.probe("index filled past a silent server");
    }

    void landed(Landed write, List<ProfileId> ids) {
        Transaction rows = world.database().inspect();
        Indexes indexes = Indexes.get(rows, store);
        for (ProfileId id : ids) {
            Header header = HeaderRows.get(rows, id);
            long generation = Claims.get(rows, id).generation();
            if (header.holder() != null && generation < indexes.generation()) {
                if (write.write().mutations().stream().anyMatch(it -> it.key().equals(Indexes.key(store)))) {
                    unanswered.putIfAbsent(id, header.fence());
                    passedBy.hitIf(indexes.all().stream().anyMatch(it -> it.isComplete() && it.id() > generation));
                }
            } else if (generation >= indexes.generation()) {
                unanswered.remove(id);
            }
            if (unanswered.getOrDefault(id, header.fence()) == header.fence()) {
                indexes.all().stream()
                        .filter(IndexDefinition::isComplete)
                        .forEach(index -> requireEqual(rows, index, id, header));
            }
        }
    }

    boolean mayBeStale() {
        return !unanswered.isEmpty();
    }

    static Set<String> valuesOf(String index, @Nullable Villager villager) {
        return villager == null
                ? Set.of()
                : index.equals("name")
                        ? Set.of(villager.name().toLowerCase(Locale.ROOT))
                        : villager.items().stream()
                                .map(it -> Long.toString(it.id()))
                                .collect(Collectors.toSet());
    }

    private void requireEqual(Transaction rows, IndexDefinition index, ProfileId id, Header header) {
        List<String> entered = new ArrayList<>();
        for (Row row : rows.scanAll(Range.under(index.entries()), true)) {
            KeyReader key = row.key().after(index.entries().text(""));
            String value = key.tag() == 't' ? key.text() : Long.toString((long) Double.longBitsToDouble(key.number()));
            key.number();
            if (key.text().equals(id.key())) {
                entered.add(value);
            }
        }
        Set<String> held = valuesOf(index.name(), Village.stored(rows, id, header));
        checked.hitIf(!held.isEmpty());
        world.require(
                entered.size() == held.size() && held.containsAll(entered),
                Invariant.INDEXES_EQUAL_PROFILES,
                () -> "The index " + index.name() + " has " + entered + " for " + id + ", whose saved data has "
                        + new TreeSet<>(held) + ".");
    }
}
