package dev.savetick.internal.cli.console;

import static dev.savetick.internal.cli.console.Served.WAIT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.Message;
import dev.savetick.ProfileType;
import dev.savetick.Profiles;
import dev.savetick.Savetick;
import dev.savetick.Session;
import dev.savetick.data.Json;
import dev.savetick.internal.bench.FastForward;
import dev.savetick.internal.cli.console.Visitor.Seen;
import dev.savetick.internal.engine.EngineBuilder;
import dev.savetick.internal.jobs.format.HeaderRows;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.store.ForwardingStore;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.StoreOptions;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.jobs.store.WriteResult;
import dev.savetick.internal.jobs.store.connect.SqlStores;
import dev.savetick.internal.model.profile.ProfileId;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The pages that only read, all on one database. */
class PagesTest {
    private static final String MARKUP = "<marquee a=\"'>";
    private static final int CROWD = 2500;
    private static final int SAVES = 700;
    private static final AtomicLong rowsScanned = new AtomicLong();

    @TempDir
    static Path folder;

    private static Path file;
    private static Savetick game;
    private static Profiles<Json> players;
    private static Served served;
    private static Visitor sam;

    @BeforeAll
    static void start() {
        file = folder.resolve("saves.db");
        Village.build(file);
        playForLong();
        game = Savetick.builder()
                .sqlite(file)
                .serverName("survival-2")
                .tickEvery(Duration.ofMillis(2))
                .build();
        players = game.profiles(Village.players());
        List<Session<Json>> crowd = IntStream.range(0, CROWD)
                .mapToObj(at -> players.open("extra " + (10_000 + at)))
                .toList();
        crowd.forEach(it -> it.opened().await(WAIT).update(data -> data.set("/name", "Extra")));
        crowd.stream().skip(2).map(Session::release).toList().forEach(it -> it.await(WAIT));
        game.saveAll().await(WAIT);
        served = Served.on(new EngineBuilder()
                .store(options -> new ForwardingStore(SqlStores.sqlite(file, options)) {
                    @Override
                    public List<Row> scan(Scan scan) {
                        List<Row> rows = super.scan(scan);
                        rowsScanned.addAndGet(rows.size());
                        return rows;
                    }

                    @Override
                    public long count(Range range) {
                        long rows = super.count(range);
                        rowsScanned.addAndGet(rows);
                        return rows;
                    }
                })
                .recoveryFolder(folder.resolve("recovery")));
        sam = served.visitor();
    }

    /** The veteran saves each minute but for one break, and is promoted once. The sleeper's history has only hours. */
    private static void playForLong() {
        try (FastForward past = new FastForward(
                SqlStores.sqlite(file, StoreOptions.DEFAULTS), Village.yesterdayAt(1, 0), folder.resolve("recovery"))) {
            Duration days = Duration.ofDays(9);
            Session<Json> veteran = past.await(past.engine()
                    .profiles("veterans", Json.class, Json.object())
                    .open("vet")
                    .opened());
            Session<Json> coarse = past.await(past.engine()
                    .profiles(ProfileType.builder("hourly", Json.class, Json.object())
                            .history(2, days, days)
                            .build())
                    .open("sleeper")
                    .opened());
            for (int save = 1; save <= SAVES; save++) {
                int rank = save < 334 ? 1 : 2;
                veteran.update(data -> data.add("/coins", 1).set("/rank", rank));
                coarse.update(data -> data.add("/coins", 1));
                past.await(past.engine().saveAll());
                past.jumpTo(past.now().plusSeconds(save == 690 ? 1230 : 61));
            }
        }
    }

    @AfterAll
    static void stop() throws IOException {
        served.close();
        game.close();
    }

    @Test
    void playersAreFoundByKeyNameUserIdAndAnyIndex() {
        for (String text : List.of(
                Village.ANNIKA,
                " " + Village.ANNIKA + " ",
                "7c9e66",
                "ANNI",
                "steam:76561198004100",
                Village.ANNIKA.replace("-", "").toUpperCase(Locale.ROOT))) {
            assertThat(sam.get("/players", "q", text).text())
                    .as(text)
                    .contains("Annika " + Village.ANNIKA)
                    .doesNotContain("Elowen");
        }
        assertThat(sam.get("/players", "q", "iron_pick").text()).contains("All matches by item");
        assertThat(sam.get("/players", "q", "nobody at all").text()).contains("Nobody was found");
        assertThat(sam.get("/players", "store", "veterans", "q", "v").text())
                .contains("vet", "needs an index of names");
        assertThat(sam.get("/players", "q", "x".repeat(513)).text()).contains("at most 512 bytes");
    }

    @Test
    void aLongListGoesOnWhereItsPageEnded() {
        Seen first = sam.get(sam.get("/players", "q", "extra 1").link("All matches by start of key"));
        assertThat(first.text()).contains("extra 10024").doesNotContain("extra 10025");
        assertThat(sam.get(first.link("Next")).text())
                .contains("extra 10025", "From number 26")
                .doesNotContain("extra 10024");
        assertThat(sam.get("/actions?" + first.link("Next").replaceAll(".*&", ""))
                        .status())
                .isEqualTo(410);
    }

    @Test
    void noPageReadsTheWholeStore() {
        for (String page : List.of(
                "/players",
                "/players?q=extra",
                "/players?q=EXTRA+12499",
                "/servers",
                "/stores",
                "/everyone",
                "/actions",
                "/stores/board?board=richest",
                "/player?key=extra+10000",
                "/player/history?key=extra+10000",
                "/act/erase?key=extra+10000")) {
            rowsScanned.set(0);
            assertThat(sam.get(page).status()).as(page).isEqualTo(200);
            assertThat(rowsScanned.get()).as(page).isLessThan(page.contains("EXTRA") ? 3000 : CROWD / 2);
        }
    }

    @Test
    void theServersShowAtOnceAndTheirPlayersOnRequest() {
        assertThat(sam.get("/servers").text()).contains("survival-2 Alive", "not listed yet");
        Seen listed = sam.settled(sam.post("/servers"));
        assertThat(sam.get(listed.link("2 players")).text())
                .contains("extra 10000", "extra 10001")
                .doesNotContain("extra 10002");
    }

    @Test
    void boardsAndDocumentsAreReachedFromTheStores() {
        Seen stores = sam.get("/stores");
        assertThat(sam.get(stores.link("<bdi>richest</bdi>")).text()).contains("Annika " + Village.ANNIKA + " 29,885");
        Seen guild = sam.get(sam.get(stores.link("<bdi>guilds</bdi>")).link("<bdi>Night Owls</bdi>"));
        assertThat(guild.text()).contains("bank 15200").doesNotContain("Erase");
        assertThat(sam.get(guild.link("History")).text()).contains("The first save");
    }

    @Test
    void twoMomentsAreComparedByWhatTheItemsAre() {
        Seen page =
                sam.get("/player/compare", "key", Village.ANNIKA, "from", "yesterday 20:50", "to", "yesterday 21:30");
        assertThat(page.text())
                .contains(
                        "Removed /inventory/1 {id: \"dragon_sword\"",
                        "/inventory/2/count iron_ore 3 → 5 +2",
                        "4 changes");
        Seen wrong = sam.get("/player/compare", "key", Village.ANNIKA, "from", "nineish");
        assertThat(wrong.status()).isEqualTo(400);
        assertThat(wrong.html()).contains("value=\"nineish\"", "role=\"alert\"");
    }

    @Test
    void gapsAreShownInTheTimelineThePlotAndAChosenTime() {
        assertThat(sam.get("/player/history", "store", "hourly", "key", "sleeper")
                        .text())
                .containsPattern("A gap of \\d+[hm] .*saves are no longer kept");
        assertThat(sam.get("/player/value", "store", "hourly", "key", "sleeper", "path", "/coins")
                        .html())
                .contains("<rect", "Where it is shaded");
        assertThat(sam.get("/player/compare", "store", "hourly", "key", "sleeper", "from", "yesterday 6:30")
                        .text())
                .contains("the data at that time may have differed");
        assertThat(sam.get("/player/history", "store", "veterans", "key", "vet").text())
                .contains("Nothing was saved for 20m")
                .doesNotContain("A gap");
    }

    @Test
    void aLongHistoryIsReadInPartAndARareChangeStillFoundExactly() {
        Seen rank = sam.get("/player/value", "store", "veterans", "key", "vet", "path", "rank");
        assertThat(rank.text())
                .containsPattern("read 1\\d\\d of the 700 kept versions")
                .containsOnlyOnce("1 → 2");
        assertThat(rank.link("All changes")).endsWith("from=333&to=334");

        Seen coins = sam.get("/player/value", "store", "veterans", "key", "vet", "path", "/coins");
        assertThat(coins.text()).contains("read 300 of the 700", "699 → 700");
        Seen closer = sam.get(sam.get(coins.link("Last")).link("Look closer"));
        assertThat(closer.text()).contains("+1 All changes").doesNotContain("This page read");
    }

    @Test
    void theTimelinePagesThroughEveryVersion() {
        Seen newest = sam.get("/player/history", "store", "veterans", "key", "vet", "about", "rank");
        assertThat(newest.text()).contains("Searched 299 of 700", "No change in this stretch");
        assertThat(sam.get(newest.link("Earlier")).text()).contains("Version 334", "/rank 1 → 2");

        Seen first = sam.get("/player/history", "store", "veterans", "key", "vet");
        Seen second = sam.get(first.link("Earlier"));
        assertThat(first.text()).contains("670 → 671").doesNotContain("669 → 670");
        assertThat(second.text()).contains("669 → 670").doesNotContain("670 → 671");
        assertThat(sam.get(second.link("Later")).text()).contains("699 → 700");
    }

    @Test
    void aLargeProfileIsShownAPartAtATime() {
        Json item = Json.parse(
                "{\"id\":\"cobblestone\",\"count\":64,\"lore\":[\"Mined by hand, far below the old keep, in the long winter\"]}");
        save(
                "hoarder",
                Json.object()
                        .set("/chest", Json.array(Collections.nCopies(40_000, item)))
                        .set("/chest/39999/id", "diamond")
                        .set("/diary", "x".repeat(50_000) + "the end")
                        .set("/" + "n".repeat(9000), 1));
        Seen top = sam.get("/player", "key", "hoarder");
        Seen end = sam.get(sam.get(top.link("Open all 40,000 items")).link("Last"));
        assertThat(end.text()).contains("diamond", "39,901 to 40,000 of 40,000");
        assertThat(List.of(top, end))
                .allSatisfy(it -> assertThat(it.html().length()).isLessThan(500_000));
        assertThat(sam.get(sam.get(top.link("Read it all")).link("Last")).text())
                .contains("the end");
    }

    @Test
    void hostileTextIsEscapedOnEveryPage() {
        String key = MARKUP + "\u202e";
        Json data = Json.object()
                .set("/name", MARKUP)
                .set("/" + MARKUP, Json.array(Json.object().set("/id", MARKUP).set("/n", 1)));
        Profiles<Json> store = game.profiles(MARKUP, Json.class, Json.object()).scoped(MARKUP);
        Session<Json> session = store.open(key).opened().await(WAIT);
        session.update(old -> data);
        session.setTag(MARKUP, MARKUP);
        session.addUserId(MARKUP);
        session.pin(MARKUP).await(WAIT);
        session.update(old -> data.set("/" + MARKUP + "/0/n", 2));
        session.release().await(WAIT);
        store.key(key).send(Message.of(MARKUP, Json.of(MARKUP)).withId(MARKUP)).await(WAIT);
        game.admin()
                .actions(store.key(key))
                .begin(MARKUP, MARKUP, MARKUP, MARKUP)
                .await(WAIT);
        game.shared().leaderboard(MARKUP).set(key, 1).await(WAIT);

        for (String page : List.of(
                "/players",
                "/player",
                "/player/history",
                "/player/compare",
                "/player/value",
                "/player/mail",
                "/player/receipts",
                "/player/actions",
                "/actions",
                "/stores",
                "/stores/board",
                "/stores/documents",
                "/everyone",
                "/act/edit",
                "/act/erase",
                "/act/cancel",
                "/act/everyone-edit")) {
            Seen seen = sam.get(
                    page,
                    "store",
                    MARKUP,
                    "scope",
                    MARKUP,
                    "key",
                    key,
                    "q",
                    MARKUP,
                    "path",
                    "/" + MARKUP,
                    "board",
                    MARKUP,
                    "message",
                    MARKUP);
            assertThat(seen.status()).as(page + seen.text()).isEqualTo(200);
            assertThat(seen.html()).as(page).contains("&lt;marquee").doesNotContain("<marquee", "\u202e");
        }
        assertThat(sam.get("/player", "key", "x", "path", MARKUP + "~9").html()).doesNotContain("<marquee");
    }

    @Test
    void oddNumbersStillPlot() {
        for (String number : List.of("1e-400", "-5", "\"none\"", "1e400", "9007199254740993", "0.25")) {
            save("odd", Json.object().set("/n", Json.parse(number)));
        }
        Seen page = sam.get("/player/value", "key", "odd", "path", "/n");
        assertThat(page.html())
                .containsPattern("class=\"line\" d=\"[MHV\\d ]+\"")
                .doesNotContain("NaN", "Infinity");
        assertThat(page.text()).contains("9007199254740993 → 0.25");
    }

    @Test
    void aDamagedProfileOpensAndCanBeRestored() {
        save("unlucky", Json.object().set("/coins", 1));
        save("unlucky", Json.object().set("/coins", 2));
        ProfileId id = new ProfileId(ProfileId.Space.PROFILE, "players", "", "unlucky");
        try (Store store = SqlStores.sqlite(file, StoreOptions.DEFAULTS)) {
            Transaction spoiling = new Transaction(store, 1, 0);
            spoiling.put(
                    Keys.recentVersion(id, HeaderRows.get(spoiling, id).head().slot()), new byte[] {1, 2, 3});
            assertThat(store.write(spoiling.toWrite())).isEqualTo(WriteResult.APPLIED);
        }
        assertThat(sam.get("/players", "q", "unlucky").text()).contains("unlucky key");
        assertThat(sam.get("/player", "key", "unlucky").text()).contains("The current data cannot be read");
        assertThat(sam.confirm(sam.preview("restore", "key", "unlucky", "version", "1"))
                        .text())
                .contains("Restored as version");
        assertThat(sam.get("/player", "key", "unlucky").text()).contains("coins 1");
    }

    private static void save(String key, Json data) {
        Session<Json> session = players.open(key).opened().await(WAIT);
        session.update(old -> data);
        session.release().await(WAIT);
    }
}
