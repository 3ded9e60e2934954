package dev.savetick.internal.simulator.everyone;

import dev.savetick.Message;
import dev.savetick.Profile;
import dev.savetick.ProfileType;
import dev.savetick.Session;
import dev.savetick.admin.Admin;
import dev.savetick.admin.Everyone;
import dev.savetick.admin.Lookup;
import dev.savetick.admin.ProgressListener;
import dev.savetick.admin.Report;
import dev.savetick.admin.StoredKey;
import dev.savetick.data.Json;
import dev.savetick.internal.engine.profile.ProfileDefinition;
import dev.savetick.internal.jobs.feature.history.StoredVersion;
import dev.savetick.internal.jobs.format.HeaderRows;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.format.codec.Codec;
import dev.savetick.internal.jobs.store.Mutation;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.simulator.world.Action;
import dev.savetick.internal.simulator.world.Calls;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Landed;
import dev.savetick.internal.simulator.world.Move;
import dev.savetick.internal.simulator.world.Operator;
import dev.savetick.internal.simulator.world.Prelude;
import dev.savetick.internal.simulator.world.Probe;
import dev.savetick.internal.simulator.world.Server;
import dev.savetick.internal.simulator.world.World;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A small store with indexes, whose players come and go while an operator works on all of them. Each task is repeated until it has ended. */
public final class Village implements Prelude {
    private static final String STORE = "villagers";
    private static final int KEYS = 4;
    private static final ProfileType<Villager> TYPE = ProfileType.builder(STORE, Villager.class, Villager.NEW)
            .onMessage("grant", String.class, Villager::granted)
            .build();
    private static final Codec<Villager> CODEC =
            ((ProfileDefinition<Villager>) TYPE).storedType().codec();
    private static final List<ProfileId> IDS = IntStream.range(0, KEYS)
            .mapToObj(at -> new ProfileId(ProfileId.Space.PROFILE, STORE, "", "v" + at))
            .toList();

    private final World world;
    private final List<Theme> themes;
    private final IndexRules indexes;
    private final VillageRules rules;
    private final ActionRules actions;
    private final Probe resumed;
    private final Probe found;
    private @Nullable Consumer<Server> unfinished;
    private @Nullable String undoable;
    private long marks;
    private long writes;
    private int tasks;
    private boolean used;

    public Village(World world) {
        this.world = world;
        indexes = new IndexRules(world, STORE);
        rules = new VillageRules(world, IDS);
        actions = new ActionRules(world);
        resumed = world.probe("work on everyone resumed");
        found = world.probe("lookup compared with the profiles");
        themes = List.of(
                new Theme(
                        40,
                        36,
                        List.of(
                                action("village-play", 10, this::play),
                                action(
                                        "village-leave",
                                        3,
                                        (server, move) ->
                                                profile(server, move).session().ifPresent(Session::release)),
                                action("village-index", 3, this::index),
                                action("village-find", 2, this::find),
                                action("village-trade", 1, this::trade),
                                action(
                                        "village-restore",
                                        1,
                                        (server, move) ->
                                                profile(server, move).history().restore(1 + move.amount() % 3)),
                                action(
                                        "village-erase",
                                        1,
                                        (server, move) -> profile(server, move).erase()),
                                action(
                                        "village-move",
                                        1,
                                        (server, move) -> server.engine()
                                                .admin()
                                                .move(
                                                        profile(server, move),
                                                        server.profiles(TYPE).key("v" + (KEYS - 1)))),
                                action("village-grant", 2, this::grant),
                                action("village-reset", 1, this::reset),
                                action("village-roll-back", 1, this::rollBack),
                                action("village-undo", 1, this::undo),
                                action("village-purge", 1, this::purge),
                                action(
                                        "village-note",
                                        2,
                                        (server, move) -> server.engine()
                                                .admin()
                                                .actions(profile(server, move))
                                                .begin("note " + move.amount() % 8, "staff", "Looked", "")),
                                action("village-resume", 2, (server, move) -> resume(server))),
                        "village-play",
                        "village-resume"),
                new Theme(5, 4, TownChores.actions(world), "", ""));
    }

    static @Nullable Villager stored(Transaction rows, ProfileId id, Header header) {
        return header.head().exists()
                ? CODEC.decode(StoredVersion.current(rows, id, header).json(), Villager.NEW)
                        .value()
                : null;
    }

    @Override
    public List<Theme> themes() {
        return themes;
    }

    @Override
    public void landed(Landed write) {
        RowKey headers =
                Keys.space(RowKey.in(Table.HEADERS), ProfileId.Space.PROFILE).text(STORE);
        if (used
                && write.write().mutations().stream()
                        .map(Mutation::key)
                        .anyMatch(key -> key.table() == Table.META
                                || key.table() == Table.USERS
                                || Range.under(headers).contains(key))) {
            writes++;
            indexes.landed(write, IDS);
            rules.landed(write);
            actions.landed(write, IDS);
        }
    }

    private Action action(String name, int weight, BiConsumer<Server, Move> perform) {
        return Calls.onServer(world, name, weight, (server, move) -> {
            used = true;
            perform.accept(server, move);
        });
    }

    private static Profile<Villager> profile(Server server, Move move) {
        return server.profiles(TYPE).key("v" + (move.player() + move.amount()) % (KEYS - 1));
    }

    private void play(Server server, Move move) {
        Profile<Villager> profile = profile(server, move);
        Calls.onDone(
                server,
                "the open of a villager",
                profile.session().orElseGet(profile::open).opened(),
                session -> {
                    if (session.tryUpdate(it -> it.played(++marks, world.random())) && move.amount() % 4 > 0) {
                        session.save();
                    }
                });
    }

    private void trade(Server server, Move move) {
        List<Session<Villager>> two = server.profiles(TYPE).sessions().stream()
                .sorted(Comparator.comparing(Session::key))
                .limit(2)
                .toList();
        if (two.size() == 2) {
            server.engine()
                    .trade(
                            two,
                            trade -> two.forEach(it -> trade.update(it, old -> old.played(++marks, world.random()))));
        }
    }

    private void index(Server server, Move move) {
        String name = move.amount() % 2 == 0 ? "name" : "item";
        Admin admin = server.engine().admin();
        if (move.amount() >= 85) {
            admin.removeIndex(server.profiles(TYPE), name);
        } else {
            server.watch(
                    "the filling of an index",
                    admin.addIndex(server.profiles(TYPE), name, name.equals("name") ? "/name" : "/items/*/id", true),
                    done -> {});
        }
    }

    /** The answer can only be known if nothing was written meanwhile. */
    private void find(Server server, Move move) {
        boolean byName = move.amount() % 2 == 0;
        long before = writes;
        Calls.onAllPages(
                server,
                "a lookup",
                server.engine()
                        .admin()
                        .find(
                                server.profiles(TYPE),
                                byName ? Lookup.prefix("name", "AN") : Lookup.between("item", Json.of(1), Json.of(3)),
                                1),
                keys -> {
                    Transaction rows = world.database().inspect();
                    List<String> expected = IDS.stream()
                            .filter(id ->
                                    IndexRules.valuesOf(
                                                    byName ? "name" : "item",
                                                    stored(rows, id, HeaderRows.get(rows, id)))
                                            .stream()
                                            .anyMatch(it -> it.matches("an.*|[123]")))
                            .map(ProfileId::key)
                            .toList();
                    if (writes == before && !indexes.mayBeStale()) {
                        found.hitIf(!expected.isEmpty());
                        world.require(
                                keys.stream()
                                        .map(StoredKey::key)
                                        .sorted()
                                        .toList()
                                        .equals(expected),
                                Invariant.INDEXES_EQUAL_PROFILES,
                                () -> "A lookup gave " + keys + ", and not " + expected + ".");
                    }
                });
    }

    private void grant(Server server, Move move) {
        String id = "grant " + ++tasks;
        begin(
                server,
                id,
                new VillageRules.Grant(),
                everyone -> everyone.send(id, Message.of("grant", id), ProgressListener.none()));
    }

    private void reset(Server server, Move move) {
        String id = "reset " + ++tasks;
        begin(
                server,
                id,
                new VillageRules.Reset(),
                everyone -> everyone.reset(id, List.of("/season", "/name"), ProgressListener.none()));
    }

    private void rollBack(Server server, Move move) {
        String id = "restore " + ++tasks;
        // An engine's reading of the store's clock may lag.
        long at = world.database().clockMillis() - 1000 - 10L * move.amount();
        begin(
                server,
                id,
                new VillageRules.Rollback(at),
                everyone -> everyone.restore(id, Instant.ofEpochMilli(at), ProgressListener.none()));
    }

    private void undo(Server server, Move move) {
        String run = undoable;
        if (run != null && unfinished == null) {
            undoable = null;
            begin(
                    server,
                    "undo of " + run,
                    new VillageRules.Undo(run),
                    everyone -> everyone.undo(run, ProgressListener.none()));
        }
    }

    private void purge(Server server, Move move) {
        long since = world.database().clockMillis() - 1000;
        rules.purging(since);
        Operator.run(
                world,
                server,
                admin -> admin.everyone(server.profiles(TYPE))
                        .erase(Instant.ofEpochMilli(since), ProgressListener.none()));
    }

    private void begin(Server server, String id, VillageRules.Work work, Function<Everyone, Report> call) {
        if (unfinished != null) {
            resume(server);
            return;
        }
        rules.begin(id, work);
        if (work instanceof VillageRules.Reset || work instanceof VillageRules.Rollback) {
            undoable = id;
        }
        unfinished = there -> {
            // A fault strikes in mid-run, since the schedule's next move waits.
            if (world.random().nextInt(3) == 0) {
                world.after(
                        world.random().nextInt(6 * world.setup().tickMillis()), () -> Operator.restartAtOnce(there));
            }
            Operator.run(world, there, admin -> {
                        Report unused = call.apply(admin.everyone(there.profiles(TYPE)));
                        return admin.everyone(there.profiles(TYPE)).runs();
                    })
                    .filter(runs -> runs.stream().anyMatch(it -> it.id().equals(id) && it.isFinished()))
                    .ifPresent(runs -> {
                        unfinished = null;
                        Operator.run(world, there, admin -> call.apply(admin.everyone(there.profiles(TYPE))))
                                .ifPresent(again -> world.require(
                                        again.keys() == 0, Invariant.EVERYONE_ONCE, () -> id + " acted again."));
                    });
        };
        unfinished.accept(server);
    }

    private void resume(Server server) {
        if (unfinished != null) {
            resumed.hit();
            unfinished.accept(server);
        }
    }
}
