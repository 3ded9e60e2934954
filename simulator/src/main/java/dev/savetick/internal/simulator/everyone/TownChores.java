package dev.savetick.internal.simulator.everyone;

import dev.savetick.Message;
import dev.savetick.Profile;
import dev.savetick.ProfileType;
import dev.savetick.Profiles;
import dev.savetick.Session;
import dev.savetick.Ticket;
import dev.savetick.admin.ActionLog;
import dev.savetick.admin.Admin;
import dev.savetick.admin.Lookup;
import dev.savetick.admin.ProgressListener;
import dev.savetick.admin.Report;
import dev.savetick.admin.StoredKey;
import dev.savetick.data.Edit;
import dev.savetick.data.Json;
import dev.savetick.internal.simulator.world.Action;
import dev.savetick.internal.simulator.world.Operator;
import dev.savetick.internal.simulator.world.Server;
import dev.savetick.internal.simulator.world.World;
import dev.savetick.outcome.Reason;
import dev.savetick.shared.Documents;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Work that reaches beyond the profiles, to boards, documents and other keys. Each is done once in a {@link Town}, where its whole result is known. */
final class TownChores {
    private static final ProgressListener QUIET = ProgressListener.none();
    private static final ProfileType<Villager> MIRRORED =
            Town.type().mirror("best", Town::scoreOf).build();

    private TownChores() {}

    static List<Action> actions(World world) {
        return List.of(
                Action.basic("town-roll-back", 1, move -> rollBack(new Town(world, MIRRORED))),
                Action.basic("town-season", 1, move -> newSeason(new Town(world, MIRRORED))),
                Action.basic("town-merge", 1, move -> merge(new Town(world, MIRRORED), move.amount() % 2 == 0)),
                Action.basic("town-upgrade", 1, move -> upgrade(new Town(world, Town.UNMIRRORED))),
                Action.basic("town-support", 1, move -> support(new Town(world, MIRRORED))));
    }

    private static void rollBack(Town town) {
        Documents<Town.Guild> guilds = town.server.engine().shared().documents("guilds", Town.Guild.class);
        town.await(guilds.key("old").set(new Town.Guild(1)));
        town.await(town.board("laps").set("ann", 5));
        Map<String, Villager> before = new TreeMap<>(town.values);
        Instant time = town.moment();
        town.play("ann");
        town.await(town.people.key("ann").purchase("order", Message.of("grant", "bought")));
        town.await(guilds.key("old").set(new Town.Guild(2)));
        town.await(guilds.key("new").set(new Town.Guild(3)));
        town.await(town.board("laps").set("ann", 6));
        town.await(town.board("laps").set("bob", 7));
        town.moment();
        Map<String, Villager> after = town.stored();
        Supplier<List<Object>> shared = () -> List.of(
                town.scores("laps"),
                Stream.of("old", "new")
                        .map(key -> town.await(guilds.key(key).getFresh())
                                .map(it -> it.data().members())
                                .orElse(0L))
                        .toList());

        town.expect(
                "A mistyped board",
                town.refusalOf(all -> all.withBoard("lap").restore("night", time, QUIET)),
                Reason.NOT_FOUND);
        town.expect(
                "A mistyped store",
                town.refusalOf(all -> all.withDocuments("guild").restore("night", time, QUIET)),
                Reason.NOT_FOUND);
        Report tried = town.everyone(
                all -> all.dryRun().withBoard("laps").withDocuments("guilds").restore("night", time, QUIET));
        town.expect("A dry run", town.stored(), after);
        Report done = town.everyone(
                all -> all.withBoard("laps").withDocuments("guilds").restore("night", time, QUIET));
        town.expect(
                "The counts of a dry run",
                List.of(tried.keys(), tried.sharedEntries()),
                List.of(done.keys(), done.sharedEntries()));
        town.expect(
                "A rollback",
                List.of(town.stored(), shared.get()),
                List.of(before, List.of(Map.of("ann", 5L), List.of(1L, 0L))));
        town.expect(
                "The list of undone purchases",
                done.findings().stream()
                        .filter(it -> it.message().contains("\"order\""))
                        .count(),
                1L);
        town.expect(
                "Other work under a used id",
                town.refusalOf(all -> all.reset("night", List.of(), QUIET)),
                Reason.REFUSED);

        town.moment();
        town.everyone(all -> all.undo("night", QUIET));
        town.expect(
                "An undo",
                List.of(town.stored(), shared.get()),
                List.of(after, List.of(Map.of("ann", 6L, "bob", 7L), List.of(2L, 3L))));
    }

    private static void newSeason(Town town) {
        town.moment();
        town.expect(
                "A mistyped pointer",
                town.refusalOf(all -> all.reset("two", List.of("/saeson"), QUIET)),
                Reason.NOT_FOUND);
        town.everyone(all -> all.archiving("best", "best of one").reset("two", List.of(), QUIET));
        town.expect("The archive", town.scores("best of one"), town.scoresOfValues());
        town.expect("A reset", Set.copyOf(town.stored().values()), Set.of(Villager.NEW));
        town.expect(
                "A second archive of one name",
                town.refusalOf(all -> all.archiving("best", "best of one").reset("three", List.of(), QUIET)),
                Reason.REFUSED);

        town.await(town.people.key("ann").erase());
        town.values.remove("ann");
        town.expect("The archive after an erasure", town.scores("best of one"), town.scoresOfValues());
    }

    private static void merge(Town town, boolean keepsMoved) {
        Profile<Villager> from = town.people.key("ann");
        Profile<Villager> to = town.people.key("bob");
        town.await(from.send(Message.of("grant", "first")));
        town.await(to.send(Message.of("grant", "second")));
        town.await(town.board("laps").set("ann", 9));
        town.await(town.board("laps").set("bob", 4));
        Instant before = town.moment();
        Admin admin = town.server.engine().admin();
        Ticket<Void> refused = admin.move(from, to);
        town.calm.runUntil(() -> !refused.isPending(), Integer.MAX_VALUE);
        town.expect(
                "A move onto another player",
                List.of(refused.status(), town.stored()),
                List.of(Ticket.Status.FAILED, town.values));

        town.await(admin.move(from, to, (moved, there) -> keepsMoved ? moved : there));
        Villager moved = Objects.requireNonNull(town.values.remove("ann"));
        town.values.computeIfPresent("bob", (key, there) -> keepsMoved ? moved : there);
        town.expect(
                "A merge",
                List.of(town.stored(), town.scores("laps"), town.scores("best")),
                List.of(town.values, Map.of("bob", 9L), town.scoresOfValues()));
        town.expect(
                "The user id after a merge",
                town.await(admin.findUser("user ann")).stream()
                        .map(StoredKey::key)
                        .toList(),
                List.of("bob"));
        town.expect(
                "A rollback across a merge",
                town.everyone(all -> all.restore("back", before, QUIET)).errors(),
                1L);
        town.expect(
                "The mail after a merge",
                Set.copyOf(town.await(to.open().opened()).data().grants()),
                Set.of("first", "second"));
    }

    /** A newer server adds a mirror and a migration. */
    private static void upgrade(Town town) {
        town.await(town.people.key("ann").edit(Edit.set("/padding", Json.of("edited"))));
        Server newer = town.calm.addMachine("newer").start();
        Profiles<Villager> people = newer.profiles(Town.type()
                .mirror("best", Town::scoreOf)
                .migration(json -> json.set(
                        "/name", "Sir " + json.get("/name").orElseThrow().asText()))
                .build());
        town.moment();
        town.expect(
                "A mirror that was added later",
                List.of(town.await(town.board("best").isComplete()), town.scores("best")),
                List.of(true, town.scoresOfValues()));

        for (long due : List.of((long) town.values.size(), 0L)) {
            town.expect(
                    "A run of migrations",
                    Operator.run(
                                    town.calm,
                                    newer,
                                    admin -> admin.everyone(people).migrate(QUIET))
                            .orElseThrow()
                            .keys(),
                    due);
        }
        town.values.forEach((key, old) -> town.expect(
                "A migration",
                town.await(people.key(key).view()).orElseThrow().data().name(),
                "Sir " + old.name()));
        town.expect(
                "A reset by an outdated server",
                town.everyone(all -> all.reset("two", List.of(), QUIET)).errors(),
                (long) town.values.size());
    }

    private static void support(Town town) {
        Admin admin = town.server.engine().admin();
        town.await(admin.addIndex(town.people, "name", "/name", false));
        town.expect(
                "The list of indexes",
                town.await(admin.indexes(town.people)).stream()
                        .map(it -> it.name() + " " + it.isComplete())
                        .toList(),
                List.of("name true"));
        town.expect(
                "The list of names",
                town.await(admin.names()).stream()
                        .map(it -> it.kind() + " " + it.name())
                        .toList(),
                List.of("PROFILES townsfolk", "LEADERBOARD best"));

        String name = Objects.requireNonNull(town.values.get("ann")).name();
        town.moment();
        town.expect(
                "An edit for those whom an index finds",
                town.everyone(all -> all.where(Lookup.of("name", name))
                                .send("fix", Message.of(Edit.set("/padding", Json.of(""))), QUIET))
                        .keys(),
                town.values.values().stream()
                        .filter(it -> it.name().equals(name))
                        .count());

        Session<Villager> stuck = town.await(town.people.open("bob").opened());
        stuck.update(it -> it.granted("unsaved"));
        town.expect(
                "The end of a session",
                List.of(
                        town.await(admin.endSession(stuck.profile(), false)),
                        stuck.isOpen(),
                        town.stored().getOrDefault("bob", Villager.NEW)),
                List.of(true, false, stuck.data()));

        ActionLog log = admin.actions(town.people.key("bob"));
        town.await(log.begin("1", "staff", "Unlock", "Stuck"));
        town.await(log.end("1", "Done."));
        town.expect(
                "The record of actions",
                town.await(admin.actions().entries(5)).items().stream()
                        .map(it -> it.key().orElseThrow().key() + " "
                                + it.outcome().orElse(""))
                        .toList(),
                List.of("bob Done."));

        town.expect(
                "The exports of one player",
                Operator.inFolder(
                                town.calm,
                                town.server,
                                (blocking, folder) -> Stream.of(
                                                blocking.exportKey(
                                                        town.people.key("ann"), folder.resolve("key"), QUIET),
                                                blocking.exportUser("user ann", folder.resolve("user"), QUIET))
                                        .map(it -> List.of(it.keys(), it.sharedEntries()))
                                        .toList())
                        .orElseThrow(),
                List.of(List.of(1L, 1L), List.of(1L, 1L)));
    }
}
