package dev.savetick.internal.simulator.logins;

import dev.savetick.Ticket;
import dev.savetick.data.Json;
import dev.savetick.internal.jobs.feature.history.StoredVersion;
import dev.savetick.internal.jobs.feature.message.Messages;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.simulator.world.Calls;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Landed;
import dev.savetick.internal.simulator.world.Server;
import dev.savetick.internal.simulator.world.World;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;

/** Which items exist, and the checks that each does so once. */
final class Items {
    private final World world;
    private final Set<Long> existing = new TreeSet<>();
    private final Set<Long> inDoubt = new TreeSet<>();
    private final Map<String, List<Long>> stored = new TreeMap<>();
    private long last;

    /** Set once something has happened that may lose what was not saved. */
    boolean mayRollBack;

    Items(World world) {
        this.world = world;
    }

    long create() {
        existing.add(++last);
        return last;
    }

    void destroy(Long item) {
        existing.remove(item);
    }

    /** Follows the sending of a new item. */
    void sending(Server server, long item, Ticket<?> ticket) {
        inDoubt.add(item);
        Calls.onDone(server, "an item by message", ticket, id -> inDoubt.remove(item));
    }

    /** Even a crash never leaves an item in two stored profiles. */
    void landed(Landed write) {
        boolean any = false;
        for (Landed.HeaderChange change : write.headers()) {
            if (change.id().store().equals(Pack.STORE)) {
                mayRollBack |= change.startsEpoch() && change.before().holder() != null;
                if (change.isCommit()) {
                    any = true;
                    stored.put(
                            change.id().key(),
                            StoredVersion.current(world.database().inspect(), change.id(), change.after())
                                    .json()
                                    .get("/items")
                                    .orElseThrow()
                                    .elements()
                                    .stream()
                                    .map(Json::asLong)
                                    .toList());
                }
            }
        }
        if (any) {
            List<Long> all = stored.values().stream().flatMap(List::stream).toList();
            require(Set.copyOf(all).size() == all.size(), () -> "An item is stored twice: " + stored);
        }
    }

    /** Nobody may be able to drop an item that another player has too, or that was used up. */
    void requireOnceIn(List<Connection> playing) {
        List<Long> held = playing.stream().flatMap(it -> it.inventory.stream()).toList();
        require(
                mayRollBack || (Set.copyOf(held).size() == held.size() && existing.containsAll(held)),
                () -> playing + " hold " + held + ", of " + existing);
    }

    void requireAllKept(List<String> keys) {
        List<Long> all = new ArrayList<>();
        for (String key : keys) {
            all.addAll(stored.getOrDefault(key, List.of()));
            Messages.pending(world.database().inspect(), new ProfileId(ProfileId.Space.PROFILE, Pack.STORE, "", key))
                    .forEach(it -> all.add(Json.parse(it.payload())
                            .get(it.isEdit() ? "/value" : "")
                            .orElseThrow()
                            .asLong()));
        }
        require(
                Set.copyOf(all).size() == all.size()
                        && (mayRollBack
                                || (existing.containsAll(all)
                                        && existing.stream().allMatch(it -> all.contains(it) || inDoubt.contains(it)))),
                () -> "The items " + existing + " were kept as " + all);
    }

    private void require(boolean holds, Supplier<String> otherwise) {
        world.require(holds, Invariant.GAME_STATE_IS_IN_STEP, () -> otherwise.get() + ".");
    }
}
