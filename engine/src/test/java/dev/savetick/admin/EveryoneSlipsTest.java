package dev.savetick.admin;

import static dev.savetick.admin.EveryoneTest.moment;
import static dev.savetick.history.Servers.done;
import static dev.savetick.history.Servers.open;
import static dev.savetick.history.Servers.save;
import static dev.savetick.history.Servers.stored;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.savetick.Message;
import dev.savetick.Profile;
import dev.savetick.ProfileType;
import dev.savetick.Profiles;
import dev.savetick.Savetick;
import dev.savetick.Session;
import dev.savetick.data.Json;
import dev.savetick.history.Servers;
import dev.savetick.internal.engine.admin.AdminHandle;
import dev.savetick.internal.jobs.feature.everyone.BoardPass;
import dev.savetick.internal.jobs.feature.shared.leaderboard.LeaderboardRows;
import dev.savetick.shared.Leaderboard;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Work on everyone that is repeated, mistyped, or meets data in an awkward state. */
class EveryoneSlipsTest {
    record Player(String name, long coins) {
        Player plus(long more) {
            return new Player(name, coins + more);
        }
    }

    record OldPlayer(String name, long gold) {}

    private static final Player NEW = new Player("", 10);
    private static final ProgressListener QUIET = ProgressListener.none();

    @RegisterExtension
    final Servers servers = new Servers();

    private final Savetick engine = servers.start("game");
    private final Admin admin = engine.admin();
    private final Profiles<Player> players =
            engine.profiles(type("players").mirror("richest", Player::coins).build());
    private final Everyone everyone = admin.everyone(players);

    private static ProfileType.Builder<Player> type(String store) {
        return ProfileType.builder(store, Player.class, NEW).onMessage("coins", Long.class, Player::plus);
    }

    private Profile<Player> saved(String key, long coins) {
        save(players.key(key), new Player(key, coins));
        return players.key(key);
    }

    private static long loadedCoins(Profile<Player> profile) {
        Session<Player> session = open(profile);
        done(session.release());
        return session.data().coins();
    }

    /** A store whose players "ann" and "bob" were saved before gold became coins. */
    private Profiles<Player> renamed() {
        Profiles<OldPlayer> old = servers.start("old").profiles("heroes", OldPlayer.class, new OldPlayer("", 10));
        Stream.of("ann", "bob").forEach(key -> save(old.key(key), new OldPlayer(key, 900)));
        return engine.profiles(type("heroes")
                .migration(json ->
                        json.set("/coins", json.get("/gold").orElseThrow()).remove("/gold"))
                .build());
    }

    private Everyone asTheCommand(String store) {
        Savetick tool = servers.start("tool");
        return tool.admin()
                .everyone(tool.profiles(ProfileType.builder(store, Json.class, Json.object())
                        .acceptAnyMigrations()
                        .build()));
    }

    @Test
    void aRollbackLeavesAloneAKeyIntoWhichAccountsWereMergedSince() {
        Profile<Player> old = saved("old", 5000);
        Instant before = moment();
        done(admin.move(saved("guest", 1), old, (moved, there) -> there));

        assertThat(everyone.restore("back", before, QUIET).findings())
                .singleElement()
                .asString()
                .contains("merged");
        assertThat(stored(old).coins()).isEqualTo(5000);
    }

    @Test
    void aGiftThatOneRollbackWithdrewComesBackWithAnotherToALaterTime() {
        Profile<Player> ann = saved("ann", 0);
        Instant first = moment();
        done(ann.send(Message.of("coins", 40L)));
        Instant second = moment();

        everyone.restore("too far", first, QUIET);
        everyone.undo("too far", QUIET);
        everyone.restore("right", second, QUIET);
        assertThat(loadedCoins(ann)).isEqualTo(40);
        everyone.restore("too far again", first, QUIET);
        assertThat(loadedCoins(ann)).isZero();
        everyone.restore("right again", second, QUIET);
        assertThat(loadedCoins(ann)).isEqualTo(40);
    }

    @Test
    void restoringOnePlayerToBeforeTheRollbackDoesNotDoubleWhatItSentAgain() {
        Profile<Player> ann = saved("ann", 0);
        done(ann.send(Message.of("coins", 40L)));
        Instant pending = moment();
        loadedCoins(ann);
        long had = done(ann.view()).orElseThrow().metadata().version();
        everyone.restore("back", pending, QUIET);
        assertThat(done(ann.pending())).hasSize(1);

        done(ann.history().restore(had));
        assertThat(loadedCoins(ann)).isEqualTo(40);
    }

    @Test
    void aToolsResetLocksNobodyOutWhoseMigrationsAreDue() {
        Profiles<Player> heroes = renamed();
        loadedCoins(heroes.key("bob"));
        Everyone tool = asTheCommand("heroes");

        assertThatThrownBy(() -> tool.reset("s2", List.of("/coins"), QUIET)).hasMessageContaining("0 to 1 migrations");
        assertThat(tool.reset("s2", List.of(), QUIET).keys()).isEqualTo(2);
        assertThat(loadedCoins(heroes.key("ann"))).isEqualTo(10);
    }

    @Test
    void aResetKeepsThePendingMessagesOfThoseWhoseMigrationsAreDue() {
        Profiles<Player> heroes = renamed();
        done(heroes.key("ann").send(Message.of("coins", 7L)));

        assertThat(admin.everyone(heroes).reset("s2", List.of("/coins"), QUIET).keys())
                .isEqualTo(2);
        assertThat(loadedCoins(heroes.key("ann"))).isEqualTo(17);
        assertThat(stored(heroes.key("bob"))).isEqualTo(new Player("bob", 10));
    }

    @Test
    void workThatAnOutdatedServerCouldNotDoStaysUnfinished() {
        Profiles<Player> heroes = renamed();
        loadedCoins(heroes.key("bob"));
        Savetick old = servers.start("behind");

        assertThat(old.admin()
                        .everyone(old.profiles("heroes", OldPlayer.class, new OldPlayer("", 10)))
                        .reset("s2", List.of(), QUIET)
                        .errors())
                .isEqualTo(1);
        assertThat(admin.everyone(heroes).reset("s2", List.of(), QUIET).keys()).isEqualTo(1);
        assertThat(stored(heroes.key("bob"))).isEqualTo(NEW);
    }

    @Test
    void mistakesAreRefusedBeforeTheyUseUpTheId() {
        saved("ann", 5);
        done(admin.addIndex(players, "name", "/name", false));
        Instant now = moment();

        assertThatThrownBy(() -> everyone.reset("a", List.of("/coin"), QUIET))
                .hasMessageContaining("no profile has anything at \"/coin\"");
        assertThatThrownBy(() -> everyone.archiving("richets", "old").reset("a", List.of(), QUIET))
                .hasMessageContaining("no board");
        assertThatThrownBy(() -> everyone.withDocuments("guild").restore("a", now, QUIET))
                .hasMessageContaining("no store of documents");
        assertThatThrownBy(() -> everyone.where(Lookup.of("name", "ann"))
                        .withBoard("richest")
                        .restore("a", now, QUIET))
                .hasMessageContaining("everybody's");
        assertThat(everyone.runs()).isEmpty();
    }

    @Test
    void aRepeatedArchivePassKeepsLastSeasonsScore() {
        LeaderboardRows board = new LeaderboardRows("laps", "");
        LeaderboardRows archive = new LeaderboardRows("laps 1", "");
        Leaderboard laps = engine.shared().leaderboard("laps");
        for (long score : List.of(1000L, 5L)) {
            done(laps.set("ann", score));
            done(((AdminHandle) admin)
                    .sessions()
                    .operations()
                    .submit(
                            "test",
                            transaction ->
                                    BoardPass.archive(transaction, "players", board, archive, BoardPass.start(board))));
        }

        assertThat(done(engine.shared().leaderboard("laps 1").get("ann"))).hasValue(1000L);
        assertThat(done(laps.get("ann"))).hasValue(5L);
    }

    @Test
    void theLastVisitSurvivesAnExport(@TempDir Path folder) throws IOException {
        Profile<Player> ann = saved("ann", 5);
        Instant before = moment();
        loadedCoins(ann);
        admin.export(folder.resolve("all.jsonl"), QUIET);

        try (Savetick other =
                Savetick.builder().inMemory().tickEvery(Duration.ofMillis(2)).build()) {
            other.admin()
                    .importFrom(folder.resolve("all.jsonl"), ImportOptions.of(ImportOptions.Format.SAVETICK), QUIET);
            assertThat(other.admin()
                            .everyone(other.profiles(type("players").build()))
                            .erase(before, QUIET)
                            .skipped())
                    .isEqualTo(1);
        }
    }

    @Test
    void aMoveLeavesTheScoreOfAnotherStoresKey() {
        Profiles<Player> guilds = engine.profiles(
                type("guilds").mirror("guild board", Player::coins).build());
        save(guilds.key("42"), new Player("guild", 777));
        done(admin.move(saved("42", 1), players.key("43")));

        assertThat(done(engine.shared().leaderboard("guild board").get("42"))).hasValue(777L);
        assertThat(done(engine.shared().leaderboard("richest").get("43"))).hasValue(1L);
    }
}
