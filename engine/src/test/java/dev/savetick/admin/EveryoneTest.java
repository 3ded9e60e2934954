package dev.savetick.admin;

import static dev.savetick.history.Servers.done;
import static dev.savetick.history.Servers.open;
import static dev.savetick.history.Servers.refused;
import static dev.savetick.history.Servers.save;
import static dev.savetick.history.Servers.stored;
import static dev.savetick.history.Servers.until;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.savetick.Grant;
import dev.savetick.Message;
import dev.savetick.PendingMessage;
import dev.savetick.Profile;
import dev.savetick.ProfileType;
import dev.savetick.Profiles;
import dev.savetick.Savetick;
import dev.savetick.Session;
import dev.savetick.data.Edit;
import dev.savetick.data.Json;
import dev.savetick.history.Servers;
import dev.savetick.history.Version;
import dev.savetick.internal.jobs.format.HeaderRows;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.store.Mutation;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.outcome.Reason;
import dev.savetick.shared.Documents;
import dev.savetick.shared.ExpiringQueue;
import dev.savetick.shared.Leaderboard;
import dev.savetick.shared.Score;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class EveryoneTest {
    record Player(String name, long coins, int level) {
        Player plus(long more) {
            return new Player(name, coins + more, level);
        }
    }

    private static final Player NEW = new Player("", 10, 1);
    private static final ProgressListener QUIET = ProgressListener.none();

    @RegisterExtension
    final Servers servers = new Servers();

    private final Savetick engine = servers.start("game");
    private final Admin admin = engine.admin();
    private final Profiles<Player> players =
            engine.profiles(type().mirror("richest", Player::coins).build());
    private final Everyone everyone = admin.everyone(players);

    private static ProfileType.Builder<Player> type() {
        return ProfileType.builder("players", Player.class, NEW).onMessage("coins", Long.class, Player::plus);
    }

    private static Message coins(long amount) {
        return Message.of("coins", amount);
    }

    private Profile<Player> saved(String key, long coins) {
        save(players.key(key), new Player(key, coins, 5));
        return players.key(key);
    }

    private long loadedCoins(String key) {
        Session<Player> session = open(players.key(key));
        done(session.release());
        return session.data().coins();
    }

    /** Well apart from what comes before and after, since each engine only estimates the database's clock. */
    static Instant moment() {
        long start = System.currentTimeMillis();
        until(() -> System.currentTimeMillis() > start + 400);
        return Instant.ofEpochMilli(start + 200);
    }

    private static List<Long> counts(Report report) {
        return List.of(report.keys(), report.skipped(), report.errors());
    }

    @Test
    void aGrantReachesEachOnceOnlineOrNotAlsoAfterItWasCutShort() {
        List<Session<Player>> all =
                IntStream.range(0, 300).mapToObj(at -> players.open("p" + at)).toList();
        all.forEach(session -> done(session.opened()).update(old -> old.plus(1)));
        done(engine.saveAll());
        all.subList(20, 300).stream().map(Session::release).toList().forEach(Servers::done);

        assertThat(counts(everyone.dryRun().send("gift", coins(500), QUIET))).containsExactly(300L, 0L, 0L);
        assertThat(everyone.runs()).isEmpty();
        assertThatThrownBy(() -> everyone.send("gift", coins(500), (keys, fraction) -> {
                    throw new IllegalStateException("crash");
                }))
                .hasMessage("crash");
        assertThat(everyone.runs()).singleElement().matches(it -> !it.isFinished());

        Report rest = everyone.send("gift", coins(500), QUIET);
        assertThat(rest.skipped()).isPositive().isEqualTo(300 - rest.keys());
        saved("latecomer", 0);
        assertThat(counts(everyone.send("gift", coins(500), QUIET))).containsExactly(0L, 300L, 0L);
        assertThatThrownBy(() -> everyone.send("gift", coins(5), QUIET)).hasMessageContaining("used for other work");

        until(() -> all.get(0).data().coins() == 511);
        assertThat(Stream.of("p0", "p20", "p299", "latecomer").map(this::loadedCoins))
                .containsExactly(511L, 511L, 511L, 0L);
    }

    @Test
    void anEditGoesOnlyToThoseWhomAnIndexFindsAndNotWhereItCannotFit() {
        saved("ann", 1);
        saved("bob", 1);
        done(admin.addIndex(players, "name", "/name", false));
        assertThat(counts(everyone.where(Lookup.of("name", "ann")).send("a", Message.of(Edit.add("/coins", 5)), QUIET)))
                .containsExactly(1L, 0L, 0L);
        assertThat(List.of(loadedCoins("ann"), loadedCoins("bob"))).containsExactly(6L, 1L);
        assertThat(counts(everyone.send("b", Message.of(Edit.add("/name", 5)), QUIET)))
                .containsExactly(0L, 0L, 2L);
    }

    @Test
    void aRollbackTakesBackAllThatCameSinceAndCanBeUndone() {
        Documents<Long> banks = engine.shared().documents("banks", Long.class);
        Leaderboard laps = engine.shared().leaderboard("laps");
        Stream.of("online", "giver", "taker", "erased", "idle").forEach(key -> saved(key, 100));
        done(players.key("taker").send(coins(7)));
        done(banks.key("red").set(1L));
        done(laps.set("giver", 1));
        Instant lastNight = moment();

        Session<Player> online = open(players.key("online"));
        online.update(old -> old.plus(1000));
        done(players.key("online").purchase("order-1", coins(30)));
        Session<Player> giver = open(players.key("giver"));
        done(giver.gift(players.key("idle"), coins(40), old -> old.plus(-40)));
        done(giver.release());
        assertThat(loadedCoins("taker")).isEqualTo(107);
        saved("newcomer", 999);
        done(players.key("erased").erase());
        done(banks.key("red").set(2L));
        done(banks.key("blue").set(3L));
        done(laps.set("giver", 50));
        done(laps.set("cheat", 99));
        moment();

        Everyone all = everyone.withDocuments("banks").withBoard("laps");
        assertThat(all.dryRun().restore("oops", lastNight, QUIET).keys()).isEqualTo(7);
        assertThat(online.isOpen()).isTrue();
        Report report = all.restore("oops", lastNight, QUIET);

        assertThat(counts(report)).containsExactly(7L, 0L, 0L);
        assertThat(report.findings()).singleElement().asString().contains("online", "order-1");
        assertThat(online.endReason()).contains(Reason.HANDED_OVER);
        assertThat(done(engine.shared().leaderboard("richest").get("online"))).hasValue(100);
        assertThat(Stream.of("online", "giver", "idle", "taker", "newcomer").map(this::loadedCoins))
                .containsExactly(100L, 100L, 100L, 107L, 10L);
        assertThat(done(players.key("erased").view())).isEmpty();
        assertThat(done(players.key("online").purchase("order-1", coins(30)))).isEqualTo(Grant.ALREADY_GRANTED);
        assertThat(done(banks.keys("", 10)).items()).containsExactly("red");
        assertThat(done(banks.key("red").get()).orElseThrow().data()).isEqualTo(1);
        assertThat(done(laps.top(10)).items()).extracting(Object::toString).containsExactly("giver=1");

        assertThat(everyone.undo("oops", QUIET).errors()).isZero();
        assertThat(Stream.of("online", "giver", "idle", "taker", "newcomer").map(this::loadedCoins))
                .containsExactly(1130L, 60L, 140L, 107L, 999L);
        assertThat(done(banks.keys("", 10)).items()).containsExactly("blue", "red");
        assertThat(done(laps.top(10)).items()).extracting(Object::toString).containsExactly("cheat=99", "giver=50");
    }

    @Test
    void aRollbackSaysWhereHistoryDoesNotReach() {
        Profile<Player> ann = saved("ann", 1);
        Instant before = moment();
        save(ann, NEW.plus(2), NEW.plus(3));
        done(ann.history().remove(1));
        Header header = HeaderRows.decode(servers.store.read(Keys.header(Servers.id("ann"))));
        Header older = new Header(header.fence(), header.lock(), header.head(), 1, 0, 0, false, header.labels());
        servers.store.write(Write.of(
                Mutation.put(Keys.header(Servers.id("ann")), Mutation.ANY, older.fence(), HeaderRows.encode(older))));

        assertThat(everyone.restore("far", before, QUIET).findings())
                .singleElement()
                .asString()
                .contains("does not reach");
        assertThat(stored(ann).coins()).isEqualTo(13);
        assertThatThrownBy(() -> everyone.restore("future", Instant.now().plusSeconds(60), QUIET))
                .hasMessageContaining("future");
    }

    @Test
    void aNewSeasonKeepsReceiptsHistoryAndUserIdsAndArchivesTheBoard() {
        Session<Player> ann = open(saved("ann", 100));
        ann.addUserId("7");
        done(ann.profile().purchase("order-1", coins(5)));
        saved("bob", 50);
        moment();

        Report report = everyone.archiving("richest", "richest 1").reset("season 2", List.of("/coins"), QUIET);
        assertThat(counts(report)).containsExactly(2L, 0L, 0L);
        assertThat(stored(ann.profile())).isEqualTo(new Player("ann", 10, 5));
        assertThat(done(ann.profile().purchase("order-1", coins(5)))).isEqualTo(Grant.ALREADY_GRANTED);
        assertThat(done(admin.findUser("7"))).hasSize(1);
        assertThat(done(ann.profile().history().list()))
                .anyMatch(it -> it.label().equals(Optional.of("before season 2")));
        assertThat(done(engine.shared().leaderboard("richest").top(9)).items())
                .extracting(Score::score)
                .containsExactly(10L, 10L);
        assertThatThrownBy(() -> everyone.archiving("richest", "richest 1").reset("season 3", List.of(), QUIET))
                .hasMessageContaining("already has scores");

        done(players.key("bob").erase());
        assertThat(done(engine.shared().leaderboard("richest 1").top(9)).items())
                .extracting(Object::toString)
                .containsExactly("ann=105");
        everyone.undo("season 2", QUIET);
        assertThat(stored(ann.profile()).coins()).isEqualTo(105);
    }

    @Test
    void aPurgeSparesWhoeverIsOnlineHasLookedInOrHasPaid() {
        Stream.of("gone", "looked in", "paid", "reset").forEach(key -> saved(key, 1));
        open(saved("online", 1));
        Instant since = moment();
        loadedCoins("looked in");
        done(players.key("paid").purchase("order-1", coins(1)));
        done(players.key("reset").history().restore(1));

        assertThat(counts(everyone.erase(since, QUIET))).containsExactly(2L, 3L, 0L);
        assertThat(done(admin.keys(players, "", 10)).items())
                .extracting(StoredKey::key)
                .containsExactly("looked in", "online", "paid");
        assertThat(done(engine.shared().leaderboard("richest").get("gone"))).isEmpty();
    }

    @Test
    void migrationsRunForThoseWhoAreAwayAndDoNotCountAsAVisit() {
        Stream.of("ann", "bad").forEach(key -> saved(key, 1));
        done(players.key("ann").edit(Edit.add("/coins", 1)));
        Optional<Instant> seen =
                done(players.key("ann").view()).orElseThrow().metadata().lastSeenAt();
        Savetick upgraded = servers.start("upgraded");
        Profiles<Player> newer = upgraded.profiles(type().migration(json -> json.get("/name")
                                .equals(Optional.of(Json.of("bad")))
                        ? null
                        : json.set(
                                "/coins", 100 * json.get("/coins").orElseThrow().asLong()))
                .build());

        assertThat(counts(upgraded.admin().everyone(newer).migrate(QUIET))).containsExactly(1L, 0L, 1L);
        assertThat(done(newer.key("ann").history().list()))
                .first()
                .extracting(Version::migrations)
                .isEqualTo(1);
        assertThat(stored(newer.key("ann")).coins()).isEqualTo(200);
        assertThat(done(newer.key("ann").view()).orElseThrow().metadata().lastSeenAt())
                .isEqualTo(seen);
    }

    @Test
    void aKeyMovesWithAllThatItHas() {
        done(admin.addIndex(players, "name", "/name", false));
        Session<Player> old = open(saved("old", 1));
        old.addUserId("7");
        done(old.profile().purchase("order-1", coins(10)));
        done(old.profile().send(Message.of("later", 1L)));
        old.update(it -> it.plus(100));
        done(engine.shared().leaderboard("laps").set("old", 3));
        done(players.key("new").send(coins(1000)));

        done(admin.move(old.profile(), players.key("new")));

        assertThat(done(old.profile().view())).isEmpty();
        assertThat(done(players.key("new").history().read(1))
                        .orElseThrow()
                        .data()
                        .coins())
                .isEqualTo(1);
        assertThat(done(players.key("new").purchase("order-1", coins(10)))).isEqualTo(Grant.ALREADY_GRANTED);
        assertThat(done(admin.findUser("7"))).extracting(StoredKey::key).containsExactly("new");
        assertThat(done(admin.find(players, Lookup.of("name", "old"), 9)).items())
                .extracting(StoredKey::key)
                .containsExactly("new");
        assertThat(Stream.of("laps", "richest")
                        .map(it -> done(engine.shared().leaderboard(it).top(9))
                                .items()
                                .toString()))
                .containsExactly("[new=3]", "[new=111]");
        assertThat(loadedCoins("new")).isEqualTo(1111);
        assertThat(done(players.key("new").pending()))
                .extracting(PendingMessage::type)
                .containsExactly("later");
        assertThat(admin.verify(QUIET).findings()).isEmpty();
        refused(admin.move(old.profile(), players.key("third")), Reason.NOT_FOUND);
    }

    @Test
    void aMoveReplacesNobodyUnlessItIsToldHowToMerge() {
        Profile<Player> from = saved("from", 1);
        Profile<Player> to = saved("to", 20);
        done(to.purchase("order-1", coins(300)));
        refused(admin.move(from, to), Reason.REFUSED);
        refused(admin.move(from, to, (moved, there) -> null), Reason.REFUSED);
        assertThat(stored(from).coins()).isEqualTo(1);

        done(admin.move(from, to, (moved, there) -> moved.plus(there.coins())));
        assertThat(stored(to)).isEqualTo(new Player("from", 321, 5));
        assertThat(done(to.purchase("order-1", coins(300)))).isEqualTo(Grant.ALREADY_GRANTED);
        assertThat(done(to.history().list()))
                .extracting(it -> it.label().orElse(""))
                .containsExactly("", "replaced by the move", "before the move");
        assertThat(admin.verify(QUIET).findings()).isEmpty();
    }

    @Test
    void theSmallQuestionsHaveAnswers() {
        Session<Player> ann = open(saved("ann", 1));
        ann.update(old -> old.plus(1));
        save(players.scoped("arena").key("anna"), NEW);
        done(engine.shared().documents("banks", Long.class).key("red").set(1L));
        ExpiringQueue<Long> queue = engine.shared().queue("lobby", Long.class, Duration.ofMinutes(1));
        LongStream.range(0, 3).forEach(at -> done(queue.add(at, 0, Duration.ofMinutes(1))));
        done(queue.read(1, Duration.ZERO));

        assertThat(done(queue.size())).isEqualTo(3);
        assertThat(done(admin.names()))
                .extracting(it -> it.kind() + " " + it.name() + "/" + it.scope())
                .containsExactly(
                        "PROFILES players/",
                        "PROFILES players/arena",
                        "DOCUMENTS banks/",
                        "LEADERBOARD richest/",
                        "LEADERBOARD richest/arena");
        assertThat(done(admin.keysInAllScopes(players, "ann", 9)).items())
                .extracting(StoredKey::scope)
                .containsExactly("", "arena");
        assertThat(done(servers.start("tool").admin().endSession(ann.profile(), false)))
                .isTrue();
        assertThat(stored(ann.profile()).coins()).isEqualTo(2);
        assertThat(done(admin.endSession(ann.profile(), true))).isFalse();
    }

    @Test
    void theExamplesOfTheManual() {
        saved("Ann", 1);
        Duration WAIT = Servers.WAIT;
        engine.admin().addIndex(players, "name", "/name", true).await(WAIT);
        List<StoredKey> found = engine.admin()
                .find(players, Lookup.of("name", "ann"), 10)
                .await(WAIT)
                .items();

        Everyone everyone = engine.admin().everyone(players);
        Report report = everyone.send("winter gift", Message.of(Edit.add("/coins", 500)), ProgressListener.none());

        assertThat(found).hasSize(1);
        assertThat(report.keys()).isEqualTo(1);
    }
}
