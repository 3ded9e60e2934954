package dev.savetick.release;

import dev.savetick.Message;
import dev.savetick.Profile;
import dev.savetick.Profiles;
import dev.savetick.Savetick;
import dev.savetick.Session;
import dev.savetick.admin.ProgressListener;
import dev.savetick.data.Edit;
import dev.savetick.data.Json;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.store.Mutation;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.StoreOptions;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.internal.jobs.store.connect.SqlStores;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.release.Game.Coins;
import dev.savetick.release.Game.Player;
import dev.savetick.rig.FaultyStore;
import dev.savetick.rig.Rig;
import dev.savetick.rig.RigServer;
import dev.savetick.shared.Documents;
import dev.savetick.shared.ExpiringQueue;
import dev.savetick.shared.ExpiringSortedMap;
import dev.savetick.shared.SharedData;
import dev.savetick.shared.SortKey;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Writes the files that {@link StoredFormatTest} opens. It runs only when asked: see docs/contributing.md. */
@EnabledIfSystemProperty(named = "fixture.write", matches = "true")
class FixtureWriter extends Rig {
    private static final Duration LIFE = Duration.ofDays(45);

    @TempDir
    Path scratch;

    private final Map<Savetick, RigServer> running = new LinkedHashMap<>();

    @Test
    void write() throws IOException {
        Path recovery = Files.createDirectories(Game.FIXTURE.resolve(Game.RECOVERY));
        try (Stream<Path> old = Files.list(recovery)) {
            for (Path file : old.toList()) {
                Files.delete(file);
            }
        }
        Path database = scratch.resolve(Game.DATABASE);
        this.folder = recovery;
        try (Store file = SqlStores.sqlite(database, StoreOptions.DEFAULTS)) {
            store = file;
            // Written in the far future, so that they are alive whenever the test runs.
            expiring(startAt("2200-01-01T00:00:00Z", "future").shared());
            firstVersion(startAt("2025-01-01T00:00:00Z", "first"));
            Savetick engine = startAt("2025-01-01T03:00:00Z", "second");
            laterVersions(engine);
            bodies(engine);
            migrations(engine);
            ledger(engine.profiles(Game.players().build()));
            durable(engine.shared());
            erasedAndDamaged(engine.profiles(Game.players().build()));
            deadServers();
            unsaved(engine);
        }
        Files.copy(database, Game.FIXTURE.resolve(Game.DATABASE), StandardCopyOption.REPLACE_EXISTING);
        try (Savetick exporter = Savetick.builder()
                .sqlite(database)
                .tickEvery(Duration.ofMillis(1))
                .build()) {
            exporter.admin().export(Game.FIXTURE.resolve(Game.EXPORT), ProgressListener.none());
        }
    }

    private void expiring(SharedData shared) {
        done(shared.map("servers", Coins.class).set("lobby", new Coins(3), LIFE));
        ExpiringSortedMap<String> auction = shared.sortedMap("auction", String.class);
        done(auction.set("a", "no key", SortKey.none(), LIFE));
        done(auction.set("b", "text", SortKey.of("rare"), LIFE));
        done(auction.set("c", "positive", SortKey.of(2.5), LIFE));
        done(auction.set("d", "negative", SortKey.of(-1), LIFE));
        ExpiringQueue<String> queue = shared.queue("lobby", String.class, LIFE);
        done(queue.add("taken", 9, LIFE));
        done(queue.add("first", 0, LIFE));
        done(queue.add("second", 0, LIFE));
        done(queue.add("urgent", 5, LIFE));
        done(queue.read(1, Duration.ZERO));
    }

    private void firstVersion(Savetick engine) {
        store(engine.profiles(Game.players().build()), "ann", new Player(1, List.of()));
    }

    /** Version 1 becomes a checkpoint, 2 is pinned, and 3 leaves the ring of five. */
    private void laterVersions(Savetick engine) {
        Profiles<Player> players =
                engine.profiles(Game.players().mirror("richest", Player::coins).build());
        Session<Player> ann = open(players, "ann");
        ann.setTag("region", "eu");
        ann.addUserId("7");
        for (int version = 2; version <= 8; version++) {
            ann.update(player -> player.plus(1));
            done(version == 2 ? ann.pin("before the raid") : ann.save());
        }
        done(ann.release());
        store(players.scoped("season 2"), "ann", new Player(20, List.of()));
    }

    private void bodies(Savetick engine) {
        Profiles<Player> players = engine.profiles(Game.players().build());
        store(players, "packed", new Player(1, Game.items(100)));
        store(players, "fragmented", new Player(1, Game.items(3000)));
        store(players, "fragmented", new Player(2, Game.items(3000)));
        store(players, "Ünï\0code ", new Player(3, List.of()));
        done(engine.shared().documents("samplers", Game.Sampler.class).key(42).set(Game.SAMPLER));
    }

    private void migrations(Savetick engine) {
        store(engine.profiles(Game.untyped("veterans")), "old", Json.parse("{\"gold\":5,\"items\":[]}"));
        done(open(engine.profiles(Game.veterans(2).build()), "old").release());
        store(engine.profiles(Game.veterans(1).build()), "old", new Player(6, List.of()));
    }

    private void ledger(Profiles<Player> players) {
        Profile<Player> bob = players.key("bob");
        done(bob.send(coins(1).withId("applied")));
        done(bob.send(Message.of(Edit.add("/coins", 10)).withId("applied edit")));
        done(bob.send(Message.of(Edit.set("/coins", Json.of("many"))).withId("rejected")));
        done(bob.send(coins(50_000).withId("cancelled")));
        done(bob.cancel("cancelled"));
        done(open(players, "bob").release());
        Session<Player> buying = open(players, "bob");
        done(bob.purchase("order-1", coins(100)));
        done(buying.release());
        done(bob.send(coins(1000).withId("pending")));
        done(bob.send(Message.of(Edit.set("/items/-", Json.of("cake"))).withId("pending edit")));
    }

    private void durable(SharedData shared) {
        Documents<Coins> banks = shared.documents("banks", Coins.class);
        done(banks.key("red").set(new Coins(1)));
        done(banks.key("red")
                .withMetadata(Map.of("realm", "north"), List.of("7"))
                .set(new Coins(2)));
        done(banks.scoped("season 2").key("red").set(new Coins(3)));
        done(banks.key("removed").set(new Coins(4)));
        done(banks.key("removed").remove());
        done(shared.leaderboard("laps").set("ann", -3));
        done(shared.leaderboard("laps").set("bob", Long.MAX_VALUE));
    }

    private void erasedAndDamaged(Profiles<Player> players) {
        store(players, "erased", new Player(1, List.of()));
        done(players.key("erased").erase());
        store(players, "damaged", new Player(1, List.of()));
        ProfileId id = new ProfileId(ProfileId.Space.PROFILE, "players", "", "damaged");
        Row row = store.scan(Scan.first(1, Range.under(Keys.in(Table.VERSIONS, id))))
                .get(0);
        byte[] flipped = row.value().clone();
        flipped[flipped.length / 2] ^= 1;
        store.write(Write.of(Mutation.put(row.key(), Mutation.ANY, row.stamp(), flipped)));
    }

    /** One dies holding a lock, with a purchase on its way. Another dies asking for that lock. */
    private void deadServers() {
        Savetick holder = start("dead holder");
        Session<Player> eve = open(holder.profiles(Game.players().build()), "eve");
        eve.update(player -> player.plus(5));
        done(eve.save());
        done(holder.shared().leaderboard("laps").set("eve", 0));
        Savetick asker = start("dead asker");
        done(asker.shared().leaderboard("laps").get("eve"));
        running.remove(holder).paused = true;
        Profile<Player> wanted = asker.profiles(Game.players().build()).key("eve");
        wanted.open();
        wanted.purchase("order-2", coins(30));
        until(() -> store.count(Range.under(Keys.SIGNALS)) == 2);
        running.remove(asker).paused = true;
    }

    /** A trade, a gift, an applied message and a rejected edit that only the recovery file holds. */
    private void unsaved(Savetick engine) {
        Profiles<Player> players = engine.profiles(Game.players().build());
        List.of("buyer", "seller", "giver", "winner", "edited")
                .forEach(key -> store(players, key, new Player(50, List.of())));
        Session<Player> buyer = open(players, "buyer");
        Session<Player> seller = open(players, "seller");
        Session<Player> giver = open(players, "giver");
        Session<Player> winner = open(players, "winner");
        Session<Player> edited = open(players, "edited");
        running.get(engine).link.afflict(Table.VERSIONS, FaultyStore.Fate.FAILS, Integer.MAX_VALUE);
        engine.trade(List.of(buyer, seller), trade -> {
            trade.update(buyer, player -> new Player(20, List.of("sword")));
            trade.update(seller, player -> player.plus(30));
        });
        giver.gift(players.key("friend"), coins(9), player -> player.plus(-9));
        done(edited.profile().edit(Edit.set("/coins", Json.of("many"))));
        done(winner.profile().send(coins(100)));
        until(() -> giver.data().coins() == 41 && winner.data().coins() == 150 && edited.hasUnsavedChanges());
        giver.setTag("mood", "generous");
        giver.addUserId("8");
        stop(engine);
    }

    private <T> void store(Profiles<T> profiles, String key, T value) {
        Session<T> session = open(profiles, key);
        session.update(old -> value);
        done(session.release());
    }

    private <T> Session<T> open(Profiles<T> profiles, String key) {
        return done(profiles.open(key).opened());
    }

    private static Message coins(long amount) {
        return Message.of("coins", new Coins(amount));
    }

    /** Closes the engines that still run, and starts one at the given time, so that no time of a machine is stored. */
    private Savetick startAt(String time, String name) {
        List.copyOf(running.keySet()).forEach(this::stop);
        origin = Instant.parse(time).toEpochMilli() - now;
        return start(name);
    }

    private Savetick start(String name) {
        RigServer server = new RigServer(this, name, builder -> builder.lease(Duration.ofSeconds(2)));
        running.put(server.engine, server);
        return server.engine;
    }

    private void stop(Savetick engine) {
        running.remove(engine).engine.close(Duration.ofSeconds(1));
    }
}
