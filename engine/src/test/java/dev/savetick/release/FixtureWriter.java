package dev.savetick.release;

import dev.savetick.Message;
import dev.savetick.Profiles;
import dev.savetick.Savetick;
import dev.savetick.Session;
import dev.savetick.admin.ProgressListener;
import dev.savetick.data.Edit;
import dev.savetick.history.Servers;
import dev.savetick.internal.jobs.feature.message.MessageKeys;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.StoreOptions;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.connect.SqlStores;
import dev.savetick.internal.model.operation.OperationJob;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.release.Game.Coins;
import dev.savetick.release.Game.Player;
import dev.savetick.rig.FaultyStore;
import dev.savetick.rig.Rig;
import dev.savetick.rig.RigServer;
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

/** Writes the files that {@link FormatTwoTest} opens. It runs only when asked: see docs/contributing.md. */
@EnabledIfSystemProperty(named = "fixture.write", matches = "true")
class FixtureWriter extends Rig {

    @TempDir
    Path scratch;

    private final Map<Savetick, RigServer> running = new LinkedHashMap<>();

    @Test
    void write() throws IOException {
        Path recovery = Files.createDirectories(Game.FORMAT_TWO.resolve(Game.RECOVERY));
        try (Stream<Path> old = Files.list(recovery)) {
            for (Path file : old.toList()) {
                Files.delete(file);
            }
        }
        Path database = scratch.resolve(Game.DATABASE);
        this.folder = recovery;
        try (Store file = SqlStores.sqlite(database, StoreOptions.DEFAULTS)) {
            store = file;
            Savetick engine = startAt("2026-01-01T00:00:00Z", "first");
            minutesAndLogouts(engine.profiles(Game.players().build()));
            parkedGiftAndTypedEdit(engine.profiles(Game.players().build()));
            crashWhilePatched();
            unsaved(engine);
        }
        Files.copy(database, Game.FORMAT_TWO.resolve(Game.DATABASE), StandardCopyOption.REPLACE_EXISTING);
        try (Savetick exporter = Savetick.builder()
                .sqlite(database)
                .tickEvery(Duration.ofMillis(1))
                .build()) {
            exporter.admin().export(Game.FORMAT_TWO.resolve(Game.EXPORT), ProgressListener.none());
        }
    }

    /** Work on everyone blocks, so this engine ticks by itself. */
    @Test
    void writeWhatOperatorsLeave() throws IOException {
        Path database = scratch.resolve(Game.OPERATED);
        try (Savetick engine = Savetick.builder()
                .sqlite(database)
                .serverName("first")
                .tickEvery(Duration.ofMillis(1))
                .build()) {
            Profiles<Player> players = engine.profiles(
                    Game.players().mirror("richest", Player::coins).build());
            Servers.save(players.key("ann"), new Player(70, List.of("Sword")));
            Servers.done(engine.admin().addIndex(players, "item", "/items/*", true));
            Servers.done(engine.admin().actions(players.key("ann")).begin("1", "staff", "Looked", "A ticket"));
            Servers.done(engine.admin().actions().end("1", "Done."));
            long start = System.currentTimeMillis();
            Servers.until(() -> System.currentTimeMillis() > start + 400);
            Servers.save(players.key("ann"), new Player(80, List.of("Axe")));
            Servers.done(players.key("ann").send(Message.of("coins", new Coins(5))));
            engine.admin()
                    .everyone(players)
                    .withBoard("richest")
                    .restore("night", Instant.ofEpochMilli(start + 200), ProgressListener.none());
        }
        Files.copy(database, Game.FORMAT_TWO.resolve(Game.OPERATED), StandardCopyOption.REPLACE_EXISTING);
    }

    /** Three visits of ten saves, half a minute apart. */
    private void minutesAndLogouts(Profiles<Player> players) {
        for (int visit = 0; visit < 3; visit++) {
            Session<Player> ann = open(players, "ann");
            for (int save = 1; save <= 10; save++) {
                saveVersion(ann, 100, 10 * visit + save);
                pass(30_000);
            }
            done(ann.release());
        }
    }

    private void parkedGiftAndTypedEdit(Profiles<Player> players) {
        store(players, "bob", new Player(1, List.of()));
        done(players.key("bob").edit(Edit.add("/coins", 10)));
        Savetick engine = start("dead giver");
        Profiles<Player> there = engine.profiles(Game.players().build());
        Session<Player> giver = open(there, "giver");

        // So many recipients that the gifts are parked.
        for (int friend = 0; friend < 20; friend++) {
            giver.gift(
                    there.key(friend == 0 ? "bob" : "friend " + friend),
                    Message.of("coins", new Coins(100)),
                    player -> player.plus(-100));
        }
        until(giver::hasUnsavedChanges);
        running.get(engine).stalled = OperationJob.Run.class;
        until(() -> store.count(
                        Range.under(MessageKeys.parked(new ProfileId(ProfileId.Space.PROFILE, "players", "", "bob"))))
                == 1);
        running.remove(engine).paused = true;
    }

    private void crashWhilePatched() {
        Savetick holder = start("dead holder");
        Profiles<Player> players = holder.profiles(Game.players().build());
        Session<Player> small = open(players, "small");
        Session<Player> large = open(players, "large");
        for (int version = 1; version <= 20; version++) {
            saveVersion(small, 100, version);
            saveVersion(large, 3000, version);
        }
        running.remove(holder).paused = true;
    }

    private void saveVersion(Session<Player> session, int items, int version) {
        session.update(old -> Game.atVersion(items, version));
        done(session.save());
    }

    private void unsaved(Savetick engine) {
        Session<Player> late = open(engine.profiles(Game.players().build()), "late");
        saveVersion(late, 100, 1);
        saveVersion(late, 100, 2);
        running.get(engine).link.afflict(Table.VERSIONS, FaultyStore.Fate.FAILS, Integer.MAX_VALUE);
        late.update(old -> Game.atVersion(100, 3));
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
