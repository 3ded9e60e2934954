package dev.savetick.internal.simulator.upgrades;

import dev.savetick.Event;
import dev.savetick.SavetickException;
import dev.savetick.Session;
import dev.savetick.data.Json;
import dev.savetick.internal.jobs.feature.history.KeptVersion;
import dev.savetick.internal.jobs.feature.history.StoredVersion;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.simulator.world.Action;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Landed;
import dev.savetick.internal.simulator.world.Machine;
import dev.savetick.internal.simulator.world.Move;
import dev.savetick.internal.simulator.world.Operator;
import dev.savetick.internal.simulator.world.Probe;
import dev.savetick.internal.simulator.world.Server;
import dev.savetick.internal.simulator.world.Workload;
import dev.savetick.internal.simulator.world.World;
import dev.savetick.outcome.Reason;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Release 1 adds fields to the hero and to its items, and a kind of item. Release 2 renames a field, which shuts the older two
 * out, and is a mutable class. Each machine runs some release, and a deployment moves it to another, forwards or back.
 */
public final class RollingUpgrade implements Workload {
    private static final List<String> KEYS = List.of("hero", "squire");

    private final World world;
    private final Map<Integer, Integer> deployed = new HashMap<>();
    private final Map<Server, Integer> running = new HashMap<>();
    private final Map<String, StoredHero> stored = new TreeMap<>();
    private final Set<Long> enchanted = new HashSet<>();
    private final Set<Long> rebuiltByOldCode = new HashSet<>();
    private final Set<Server> told = new HashSet<>();

    /** By server and key: saves that dropped unknown data. The host must hear of that before it hears of the save. */
    private final Set<List<Object>> owed = new HashSet<>();

    private final Probe carried;
    private final Probe dropped;
    private long lastItem;

    public RollingUpgrade(World world) {
        this.world = world;
        carried = world.probe("old server saved an item with an unknown field");
        dropped = world.probe("old server rebuilt an item with an unknown field");
    }

    @Override
    public List<Action> actions() {
        return List.of(Action.feature("quest", 3, this::quest), Action.fault("deploy", 1, this::deploy));
    }

    /** Until a deployment, machines take releases 0 and 1 in turn, and the fourth has release 2. */
    @Override
    public Store connect(Server server, Store database) {
        int machine = server.machine().index();
        running.put(server, deployed.getOrDefault(machine, machine == 3 ? Release.RENAMING : machine % 2));
        return database;
    }

    @Override
    public void landed(Landed write) {
        List<Landed.HeaderChange> commits = write.headers().stream()
                .filter(it -> it.isCommit() && it.id().store().equals(Release.STORE))
                .toList();
        if (commits.isEmpty()) {
            return;
        }
        List<Long> before = itemIds();
        commits.forEach(change -> review(write, change.id(), change.after()));
        List<Long> after = itemIds();
        require(
                after.containsAll(before) && Set.copyOf(after).size() == after.size(),
                () -> "The items " + before + " became " + after);
    }

    @Override
    public void event(Server server, Event event) {
        if (event.kind() == Event.Kind.SAVED
                && !owed.isEmpty()
                && event.message().startsWith(Release.STORE)) {
            world.require(
                    told.contains(server)
                            || !owed.contains(List.of(
                                    server, event.session().orElseThrow().key())),
                    Invariant.EVENTS_ARE_TRUE,
                    () -> "Unknown data was dropped, and the host has heard only " + event);
        }
        if (event.kind() == Event.Kind.TYPE_DIFFERS && event.message().startsWith(Release.STORE)) {
            told.add(server);
            world.require(
                    releaseOf(server) == 0,
                    Invariant.EVENTS_ARE_TRUE,
                    () -> "Release " + releaseOf(server) + " knows all that is stored, but gave " + event);
        }
    }

    private void review(Landed write, ProfileId id, Header header) {
        StoredHero before = stored.getOrDefault(id.key(), StoredHero.NONE);
        StoredHero after = StoredHero.of(StoredVersion.current(world.database().inspect(), id, header));
        stored.put(id.key(), after);
        boolean bySession = write.termsOf(id) != null;
        int release = releaseOf(write.writer());
        Supplier<String> what = () -> "Release " + release + " turned " + before + " into " + after;
        require(
                after.buildsOn(before)
                        && !(bySession && before.release() == Release.RENAMING && release < Release.RENAMING),
                what);
        boolean hides = bySession && release == 0 && before.hasWand();
        for (Json item : after.items()) {
            long itemId = StoredHero.number(item, "/id");
            if (after.hasPower(itemId)) {
                require(enchanted.contains(itemId), what);
                carried.hitIf(bySession && release == 0);
                continue;
            }
            require(
                    StoredHero.number(item, "/power") == 0
                            && (!enchanted.contains(itemId) || rebuiltByOldCode.contains(itemId)),
                    what);
            if (before.hasPower(itemId)) {
                dropped.hit();
                hides |= bySession;
                require(
                        KeptVersion.newestFirst(world.database().inspect(), id).stream()
                                .anyMatch(kept -> kept.label() != null
                                        && StoredHero.of(StoredVersion.read(
                                                        world.database().inspect(), id, kept.readable()))
                                                .hasPower(itemId)),
                        () -> what.get() + ", and pinned no version with the power of item " + itemId);
            }
        }
        if (hides) {
            owed.add(List.of(write.writer(), id.key()));
        }
    }

    private List<Long> itemIds() {
        return stored.values().stream()
                .flatMap(it -> it.items().stream())
                .map(it -> StoredHero.number(it, "/id"))
                .toList();
    }

    private void deploy(Move move) {
        Machine machine = world.machine(move);
        deployed.put(machine.index(), move.amount() % Release.ALL.size());
        Operator.restart(world, machine);
    }

    private void quest(Move move) {
        Optional.ofNullable(world.machine(move).server())
                .ifPresent(server -> quest(server, Release.ALL.get(releaseOf(server)), move.amount() % 6));
    }

    private <T, I> void quest(Server server, Release<T, I> release, int kind) {
        visit(server, release, KEYS.get(0), hero -> {
            if (hero.isOpen() && hero.data() instanceof Release.Third mutable) {
                mutable.quest();
            } else {
                hero.tryUpdate(release.quest());
            }
            hero.tryUpdate(value -> release.changing(value, items -> play(server, release, items, kind)));
            if (kind != 0 || !hero.isOpen()) {
                leave(server, hero);
                return;
            }
            visit(server, release, KEYS.get(1), squire -> {
                server.engine().trade(List.of(hero, squire), trade -> {
                    List<I> given = new ArrayList<>();
                    trade.update(hero, value -> release.changing(value, items -> given.add(items.remove(0))));
                    trade.update(squire, value -> release.changing(value, items -> items.addAll(given)));
                });
                leave(server, hero);
                leave(server, squire);
            });
        });
    }

    private <I> void play(Server server, Release<?, I> release, List<I> items, int kind) {
        items.add(release.loot().apply(++lastItem));
        if (releaseOf(server) > 0) {
            enchanted.add(lastItem);
        }
        Collections.rotate(items, kind / 2);
        if (kind % 2 == 1) {
            items.set(0, release.rebuilt().apply(items.get(0)));
            if (releaseOf(server) == 0) {
                rebuiltByOldCode.add(release.id().applyAsLong(items.get(0)));
            }
        }
    }

    private <T> void visit(Server server, Release<T, ?> release, String key, Consumer<Session<T>> then) {
        Session<T> session = server.profiles(release.type()).open(key);
        server.watch("the open of the " + key, session.opened(), opened -> {
            Reason reason = opened.failure().map(SavetickException::reason).orElse(null);
            StoredHero hero = stored.getOrDefault(key, StoredHero.NONE);
            boolean tooNew = hero.release() == Release.RENAMING && releaseOf(server) < Release.RENAMING;
            require(
                    reason != Reason.INVALID && (reason != Reason.TOO_NEW || tooNew),
                    () -> "Release " + releaseOf(server) + " refused " + hero + ": " + opened);
            then.accept(session);
        });
    }

    private static void leave(Server server, Session<?> session) {
        server.watch("the release of the " + session.key(), session.release(), released -> {});
    }

    private int releaseOf(Server server) {
        return running.getOrDefault(server, 0);
    }

    private void require(boolean holds, Supplier<String> otherwise) {
        world.require(holds, Invariant.VERSIONS_MIX_SAFELY, () -> otherwise.get() + ".");
    }
}
