package dev.savetick.history;

import static dev.savetick.history.Servers.*;
import static org.assertj.core.api.Assertions.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.Profile;
import dev.savetick.ProfileType;
import dev.savetick.Profiles;
import dev.savetick.Session;
import dev.savetick.data.Edit;
import dev.savetick.data.Json;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.outcome.Reason;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class MigrationTest {
    record Old(long gold) {}

    record Player(long coins) {}

    record Ranked(long coins, String rank) {}

    @RegisterExtension
    final Servers servers = new Servers();

    private final Profile<Json> raw = untyped(servers.start("tool")).key("ann");
    private final AtomicInteger runs = new AtomicInteger();

    private <T> Profile<T> annOn(ProfileType.Builder<T> type) {
        return servers.start("game").profiles(type.build()).key("ann");
    }

    private ProfileType.Builder<Player> renaming() {
        return ProfileType.builder("players", Player.class, new Player(0)).migration(this::rename);
    }

    private Json rename(Json json) {
        runs.incrementAndGet();
        return json.set("/coins", json.get("/gold").orElseThrow()).remove("/gold");
    }

    @Test
    void theDocumentedStepsRunInOrder() {
        ProfileType<Ranked> type = ProfileType.builder("players", Ranked.class, new Ranked(0, "novice"))
                .migration(json ->
                        json.set("/coins", json.get("/gold").orElseThrow()).remove("/gold"))
                .compatibleMigration(json -> json.set("/rank", "veteran"))
                .build();
        save(raw, Json.parse("{\"gold\":7}"));

        assertThat(open(servers.start("game").profiles(type).key("ann")).data()).isEqualTo(new Ranked(7, "veteran"));
    }

    @Test
    void aStepRunsOnceOffTheTickAndTheVersionBeforeItStays() {
        List<String> threads = new CopyOnWriteArrayList<>();
        Profile<Player> game =
                annOn(renaming().history(1, Duration.ZERO, Duration.ZERO).migration(json -> {
                    threads.add(Thread.currentThread().getName());
                    return json;
                }));
        save(raw, Json.parse("{\"gold\":7}"));

        done(open(game).release());
        save(game, new Player(8), new Player(9));

        assertThat(runs).hasValue(1);
        assertThat(threads).containsExactly("savetick-worker");
        VersionView<Json> before = done(raw.history().read(1)).orElseThrow();
        assertThat(before.data()).isEqualTo(Json.parse("{\"gold\":7}"));
        assertThat(before.version().label()).contains("before migration 2");
        assertThat(done(game.history().read(1)).orElseThrow().data()).isEqualTo(new Player(7));
    }

    @Test
    void aNewPlayerStartsPastEveryStep() {
        Profile<Player> game = annOn(renaming());
        save(game, new Player(3));

        assertThat(open(game).data()).isEqualTo(new Player(3));
        assertThat(runs).hasValue(0);
    }

    @Test
    void aFailedStepOrValidatorRefusesTheOpenAndChangesNothing() {
        save(raw, Json.parse("{\"gold\":-7}"));
        List<Row> before = servers.rows(Table.VERSIONS);
        Profile<Player> throwing = annOn(renaming().migration(json -> {
            throw new IllegalStateException("no such item");
        }));
        Profile<Player> strict = annOn(renaming().validator(player -> {
            if (player.coins() < 0) {
                throw new IllegalArgumentException("coins are negative");
            }
        }));

        assertThat(refused(throwing.open().opened(), Reason.INVALID))
                .hasMessageContaining("Migration 2 failed: no such item");
        assertThat(refused(strict.open().opened(), Reason.INVALID)).hasMessageContaining("coins are negative");

        until(() -> done(raw.view()).orElseThrow().metadata().holder().isEmpty());
        assertThat(servers.rows(Table.VERSIONS)).isEqualTo(before);
    }

    @Test
    void anOldServerRefusesDataThatIsTooNew() {
        save(annOn(renaming()), new Player(3));

        Profile<Old> old = annOn(ProfileType.builder("players", Old.class, new Old(0)));

        assertThat(refused(old.open().opened(), Reason.TOO_NEW)).hasMessageContaining("Update this server");
        assertThat(stored(raw)).isEqualTo(coins(3));
    }

    @Test
    void aPlayerGoesFromANewServerToAnOldOneAndBack() {
        AtomicInteger rankings = new AtomicInteger();
        Profile<Player> old = annOn(renaming());
        Profile<Ranked> updated = annOn(ProfileType.builder("players", Ranked.class, new Ranked(0, "novice"))
                .migration(this::rename)
                .compatibleMigration(json -> json.set("/rank", "veteran " + rankings.incrementAndGet())));
        save(raw, Json.parse("{\"gold\":7}"));

        open(updated).update(player -> new Ranked(8, player.rank() + " with honours"));
        done(old.edit(Edit.add("/coins", 10)));
        open(old).update(player -> new Player(player.coins() + 1));

        assertThat(open(updated).data()).isEqualTo(new Ranked(19, "veteran 1 with honours"));
        assertThat(runs).hasValue(1);
        assertThat(rankings).hasValue(1);
        assertThat(done(raw.history().list()).get(0).migrations()).isEqualTo(2);
    }

    @Test
    void aFieldThatAnElementDoesNotKnowIsCarried() {
        record Bag(List<Player> purses, int size) {}
        save(raw, Json.parse("{\"purses\":[{\"coins\":1,\"colour\":\"red\"}],\"size\":1}"));
        Profile<Bag> game = annOn(ProfileType.builder("players", Bag.class, new Bag(List.of(), 0)));

        Session<Bag> session = open(game);
        session.update(bag -> new Bag(bag.purses(), 2));
        done(session.release());

        assertThat(open(raw).data())
                .isEqualTo(Json.parse("{\"purses\":[{\"coins\":1,\"colour\":\"red\"}],\"size\":2}"));
    }

    @Test
    void aRestoredVersionIsMigratedAgain() {
        Profile<Player> game = annOn(renaming());
        save(raw, Json.parse("{\"gold\":7}"));
        save(game, new Player(100));

        done(game.history().restore(1));

        assertThat(open(game).data()).isEqualTo(new Player(7));
    }

    @Test
    void theFirstJoinHookIsAskedUntilSomethingIsSaved() {
        Map<String, Player> oldStorage = new ConcurrentHashMap<>(Map.of("ann", new Player(41)));
        ProfileType<Player> type = ProfileType.builder("players", Player.class, new Player(0))
                .onFirstJoin(key -> Optional.ofNullable(oldStorage.get(key)))
                .build();
        Profiles<Player> players = servers.start("game").profiles(type);

        done(open(players.key("ann")).release());
        oldStorage.put("ann", new Player(-1));

        assertThat(open(players.key("ann")).data()).isEqualTo(new Player(41));
        assertThat(open(players.key("bob")).data()).isEqualTo(new Player(0));
    }

    @Test
    void aFailingHookNeverMakesANewPlayer() {
        Profile<Player> game = annOn(renaming().onFirstJoin(key -> {
            throw new IllegalStateException("the old database is down");
        }));

        Session<Player> session = game.open();

        assertThat(refused(session.opened(), Reason.REFUSED)).hasMessageContaining("the old database is down");
        done(session.release());
        assertThat(done(raw.view())).isEmpty();
    }
}
