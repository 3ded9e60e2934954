package dev.savetick.internal.cli.console;

import static dev.savetick.internal.cli.console.Served.WAIT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.Message;
import dev.savetick.ProfileType;
import dev.savetick.Profiles;
import dev.savetick.Savetick;
import dev.savetick.Session;
import dev.savetick.admin.ActionLog;
import dev.savetick.admin.ImportOptions;
import dev.savetick.admin.ProgressListener;
import dev.savetick.data.Json;
import dev.savetick.internal.cli.console.Visitor.Seen;
import dev.savetick.internal.engine.EngineBuilder;
import dev.savetick.internal.jobs.store.ForwardingStore;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.StoreException;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.internal.jobs.store.WriteResult;
import dev.savetick.internal.jobs.store.memory.MemoryStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ActsTest {
    private final Outage database = new Outage(new MemoryStore(System::currentTimeMillis));

    @TempDir
    Path folder;

    private Savetick game;
    private Profiles<Json> players;
    private Served served;
    private Visitor sam;

    /** Once armed, it takes the next write to a table, loses the reply, and then fails until it is mended. */
    private static final class Outage extends ForwardingStore {
        final Store real;
        /** Writes wait while a test holds it. */
        final ReentrantLock gate = new ReentrantLock();

        volatile Table armedFor;
        volatile boolean down;

        Outage(Store real) {
            super(real);
            this.real = real;
        }

        @Override
        public List<WriteResult> write(List<Write> writes) {
            gate.lock();
            try {
                return writeUnlessDown(writes);
            } finally {
                gate.unlock();
            }
        }

        private List<WriteResult> writeUnlessDown(List<Write> writes) {
            if (down) {
                return Collections.nCopies(writes.size(), WriteResult.failed(failure()));
            }
            List<WriteResult> results = super.write(writes);
            down = writes.stream()
                    .flatMap(it -> it.mutations().stream())
                    .anyMatch(it -> it.key().table() == armedFor);
            return down ? Collections.nCopies(writes.size(), WriteResult.unknown(failure())) : results;
        }

        @Override
        public Map<RowKey, Row> read(Collection<RowKey> keys) {
            if (down) {
                throw failure();
            }
            return super.read(keys);
        }

        void mend() {
            armedFor = null;
            down = false;
        }

        private static StoreException failure() {
            return StoreException.passing("The connection broke.", null);
        }
    }

    @BeforeEach
    void start() {
        game = new EngineBuilder()
                .store(options -> database.real)
                .recoveryFolder(folder)
                .serverName("lobby")
                .tickEvery(Duration.ofMillis(2))
                .build();
        players = game.profiles("players", Json.class, Json.parse("{\"coins\":10,\"bag\":[\"torch\"]}"));
        save("ann", data -> data.set("/name", "Ann"));
        save("bob", data -> data.set("/name", "Bob"));
        serve(Duration.ofSeconds(30));
    }

    @AfterEach
    void stop() throws IOException {
        database.mend();
        served.close();
        game.close();
    }

    @Test
    void anEditIsShownFirstAndRecordedWithItsPlayer() {
        Seen preview = addCoins("ann", 5);
        assertThat(preview.text()).contains("Add 5 to /coins", "/coins 10 → 15 +5");
        assertThat(coins("ann")).isEqualTo(10);
        assertThat(sam.get(preview.link("Change it")).html())
                .contains("value=\"/coins\"", "value=\"add\" selected", ">5</textarea>");

        assertThat(sam.post("/task", "id", preview.taskId(), "operator", "Sam", "reason", " ")
                        .text())
                .contains("Give your name and a reason");
        assertThat(sam.post("/task", "id", preview.taskId(), "operator", "é".repeat(51), "reason", "x")
                        .status())
                .isEqualTo(400);
        assertThat(record()).isEmpty();

        assertThat(sam.confirm(preview).text()).contains("Done");
        assertThat(coins("ann")).isEqualTo(15);
        assertThat(sam.get("/player/actions", "key", "ann").text())
                .contains("Sam", "Add 5 to /coins", "ticket 4711", "Sent.");
        assertThat(sam.get("/player/actions", "key", "bob").text()).contains("Nothing has been recorded");
    }

    @Test
    void aFormThatIsSentManyTimesAtOnceActsOnce() {
        save("ann", data -> data.set("/coins", 99));
        Seen preview = sam.preview("restore", "key", "ann", "version", "1");
        List<CompletableFuture<Seen>> sent = IntStream.range(0, 6)
                .mapToObj(at ->
                        CompletableFuture.supplyAsync(() -> sam.confirm(preview), work -> new Thread(work).start()))
                .toList();

        assertThat(sent.stream().map(it -> it.join().text()))
                .allMatch(it -> it.contains("Restored as version 3"))
                .filteredOn(it -> it.contains("did not act a second time"))
                .hasSize(5);
        assertThat(players.key("ann")
                        .view()
                        .await(WAIT)
                        .orElseThrow()
                        .metadata()
                        .version())
                .isEqualTo(3);
        assertThat(record()).hasSize(1);
    }

    @Test
    void aFormFromBeforeARestartDoesNothing() throws IOException {
        Seen preview = addCoins("ann", 5);
        sam.confirm(preview);
        served.close();
        serve(Duration.ofSeconds(30));
        assertThat(sam.confirm(preview).status()).isEqualTo(410);
        assertThat(coins("ann")).isEqualTo(15);
    }

    @Test
    void anUnknownOutcomeIsCalledSoAndTriedAgainWithoutDoubling() throws IOException {
        served.close();
        serve(Duration.ofSeconds(3));
        Seen preview = addCoins("ann", 5);
        database.armedFor = Table.LEDGER;
        assertThat(sam.confirm(preview).text())
                .contains("The outcome is unknown", "Try again safely")
                .doesNotContain("Nothing was changed");
        assertThat(record())
                .singleElement()
                .satisfies(it -> assertThat(it.outcome()).isEmpty());

        database.mend();
        assertThat(sam.get("/actions").text()).contains("Under way, or unknown");
        assertThat(sam.confirm(sam.post("/task/again", "id", preview.taskId())).text())
                .contains("Done");
        assertThat(coins("ann")).isEqualTo(15);
    }

    @Test
    void whatCannotBeRecordedIsNotDone() throws IOException {
        served.close();
        serve(Duration.ofSeconds(3));
        Seen preview = addCoins("ann", 5);
        database.armedFor = Table.USERS;
        assertThat(sam.confirm(preview).text()).contains("Nothing was changed", "It was not begun");
        database.mend();
        assertThat(sam.post("/task/again", "id", preview.taskId()).status()).isEqualTo(409);
        assertThat(coins("ann")).isEqualTo(10);
    }

    @Test
    void mistakesAreNamedBesideTheForm() {
        Seen notJson = sam.preview("edit", "key", "ann", "op", "set", "path", "/title", "value", "Champion");
        assertThat(notJson.status()).isEqualTo(400);
        assertThat(notJson.html()).contains("The value is not JSON", ">Champion</textarea>");
        assertThat(sam.preview("edit", "key", "ann", "op", "add", "path", "name", "value", "1")
                        .text())
                .contains("does not fit");
        assertThat(sam.preview("edit", "key", "ann", "op", "text", "path", "/a", "value", "x".repeat(70_000))
                        .text())
                .contains("at most 64 KB");
        assertThat(sam.preview("send", "key", "anne", "type", "gift", "payload", "1")
                        .text())
                .contains("Nothing is saved under \"anne\"");
        assertThat(sam.preview("send", "key", "ann", "type", "savetick:edit", "payload", "1")
                        .status())
                .isEqualTo(400);
        assertThat(sam.preview("restore", "key", "ann", "version", "7").text()).contains("Version 7 is not kept");
        assertThat(sam.preview("restore", "key", "ann", "version", "tomorrow 9:00")
                        .text())
                .contains("in the future");
        assertThat(sam.preview("everyone-edit", "op", "remove", "path", "/a", "having", "Ann")
                        .text())
                .contains("chose everyone");
        assertThat(sam.preview("everyone-restore", "time", "now", "boards", "nope")
                        .text())
                .contains("Nothing was changed", "\"nope\"");
        assertThat(record()).isEmpty();
    }

    @Test
    void aMessageIsSentAndCancelledUnlessThePlayerWasFirst() {
        sam.confirm(sam.preview("send", "key", "ann", "type", "gift", "payload", "{\"item\":\"cake\"}"));
        Seen mail = sam.get("/player/mail", "key", "ann");
        assertThat(mail.text()).contains("gift {item: \"cake\"}");
        assertThat(sam.confirm(sam.get(mail.link("Cancel"))).text()).contains("Cancelled.");
        assertThat(players.key("ann").pending().await(WAIT)).isEmpty();

        sam.confirm(addCoins("ann", 5));
        Seen cancelling = sam.get(sam.get("/player/mail", "key", "ann").link("Cancel"));
        save("ann", data -> data);
        assertThat(sam.confirm(cancelling).text()).contains("Nothing was changed", "Too late");
    }

    @Test
    void twoOperatorsDoNotBothGiveTheSameThingBack() {
        save("ann", data -> data.remove("/bag/0"));
        String giveBack = sam.get("/player/history", "key", "ann").link("Give it back");
        Seen first = sam.get(giveBack);
        assertThat(first.text()).doesNotContain("already has one");
        Seen colleague = sam.get(giveBack);
        sam.confirm(first);
        assertThat(sam.confirm(colleague).text()).contains("Nothing was changed", "got one since the preview");
        assertThat(players.key("ann").pending().await(WAIT)).hasSize(1);
        assertThat(sam.get(giveBack).text()).contains("already has one");
    }

    @Test
    void aPreviewThatHasGoneStaleReplacesNothing() {
        save("ann", data -> data.set("/bag", Json.parse("[\"junk\",\"sword\"]")).set("/hand", "axe"));
        Seen first = sam.preview("edit", "key", "ann", "op", "remove", "path", "/bag/0");
        Seen otherTab = sam.preview("edit", "key", "ann", "op", "remove", "path", "/bag/0");
        sam.confirm(first);
        assertThat(sam.confirm(otherTab).text()).contains("has changed since the preview");

        save("ann", data -> data.set("/hand", Json.nullValue()));
        Seen giving = sam.get("/act/give-back", "key", "ann", "version", "2", "source", "/hand", "path", "/hand");
        save("ann", data -> data.set("/hand", "crown"));
        assertThat(sam.confirm(giving).text()).contains("has changed since the preview");
        assertThat(players.key("ann").pending().await(WAIT)).isEmpty();
    }

    @Test
    void whatIsGivenBackGoesToItsOwnPlaceAndAMovedItemIsPointedOut() {
        save(
                "ann",
                data -> data.set(
                        "/pets",
                        Json.parse("[{\"id\":\"cat\",\"bag\":[\"sword\",null]},{\"id\":\"dog\",\"bag\":[]}]")));
        save(
                "ann",
                data -> data.set(
                        "/pets",
                        Json.parse("[{\"id\":\"dog\",\"bag\":[\"sword\"]},{\"id\":\"cat\",\"bag\":[\"dirt\",null]}]")));

        assertThat(sam.get(
                                "/act/give-back",
                                "key",
                                "ann",
                                "version",
                                "2",
                                "source",
                                "/pets/0/bag/0",
                                "path",
                                "/pets/0/bag/-")
                        .text())
                .contains("Set /pets/1/bag/1", "already has one just like it, at /pets/0/bag/0");
    }

    @Test
    void twoPreviewsThatAreConfirmedAtOnceGiveOneItemBack() {
        save("ann", data -> data.remove("/bag/0"));
        String giveBack = sam.get("/player/history", "key", "ann").link("Give it back");
        Stream.of(sam.get(giveBack), sam.get(giveBack), sam.get(giveBack))
                .map(preview ->
                        CompletableFuture.supplyAsync(() -> sam.confirm(preview), work -> new Thread(work).start()))
                .toList()
                .forEach(CompletableFuture::join);

        assertThat(players.key("ann").pending().await(WAIT)).hasSize(1);
    }

    @Test
    void aMergeDoesNotReplaceSomebodyWhoTookTheKeyAfterThePreview() {
        Seen merging = sam.preview("move", "key", "ann", "to", "bob", "keep", "from");
        String download = sam.confirm(sam.get("/act/export", "key", "bob")).link("Download the file");
        sam.confirm(sam.get("/act/erase", "key", "bob"));
        save("bob", data -> data.set("/name", "Newcomer"));

        assertThat(sam.confirm(merging).text()).contains("erased or moved since the preview");
        assertThat(sam.get(download).status()).isEqualTo(410);
    }

    @Test
    void aRestoreNamesThePurchasesThatItUndoesAndEndsTheSession() {
        Profiles<Json> shop = game.profiles(ProfileType.builder("shop", Json.class, Json.object())
                .onMessage("pack", Json.class, (data, pack) -> data.add("/coins", 100))
                .build());
        Session<Json> online = shop.open("cy").opened().await(WAIT);
        online.update(data -> data.set("/coins", 1));
        online.save().await(WAIT);
        shop.key("cy").purchase("order-7", Message.of("pack", Json.object())).await(WAIT);

        assertThat(sam.confirm(sam.preview("pin", "store", "shop", "key", "cy", "version", "1", "label", "poor"))
                        .text())
                .contains("Pinned.");
        Seen preview = sam.preview("restore", "store", "shop", "key", "cy", "version", "1");
        assertThat(preview.text())
                .contains("101 → 1", "undoes the purchase order-7", "online on lobby, and their session ends");
        assertThat(sam.confirm(preview).text()).contains("Undone, and perhaps owed: the purchase order-7");
        assertThat(shop.key("cy").view().await(WAIT).orElseThrow().data().get("/coins"))
                .contains(Json.of(1));
        assertThat(sam.get("/player/history", "store", "shop", "key", "cy").text())
                .contains("Pinned: poor");
    }

    @Test
    void aMoveTakesTheRecordAlongAndMergesOnlyWhenAsked() {
        assertThat(sam.preview("move", "key", "ann", "to", "bob").text()).contains("Choose whose data to keep");
        Seen stale = addCoins("ann", 5);
        Seen moved = sam.confirm(sam.preview("move", "key", "ann", "to", "anna"));
        assertThat(sam.get(moved.link("Back to the player")).text())
                .contains("anna", "Move \"ann\" to another key", "Moved.");
        assertThat(sam.confirm(stale).text()).contains("Nothing was changed", "erased or moved since the preview");
        assertThat(players.key("ann").pending().await(WAIT)).isEmpty();

        sam.confirm(sam.preview("move", "key", "anna", "to", "bob", "keep", "from"));
        assertThat(players.key("bob").view().await(WAIT).orElseThrow().data().get("/name"))
                .contains(Json.of("Ann"));
    }

    @Test
    void anExportIsFetchedOnceAndCanBeImported() throws IOException {
        String download = sam.confirm(sam.get("/act/export", "key", "ann")).link("Download the file");
        Path file =
                Files.writeString(folder.resolve("ann.jsonl"), sam.get(download).html());
        try (Savetick other =
                Savetick.builder().inMemory().tickEvery(Duration.ofMillis(2)).build()) {
            assertThat(other.admin()
                            .importFrom(file, ImportOptions.of(ImportOptions.Format.SAVETICK), ProgressListener.none())
                            .keys())
                    .isEqualTo(1);
            assertThat(other.profiles("players", Json.class, Json.object())
                            .key("ann")
                            .view()
                            .await(WAIT)
                            .orElseThrow()
                            .data()
                            .get("/name"))
                    .contains(Json.of("Ann"));
        }
        assertThat(sam.get(download).status()).isEqualTo(410);
        assertThat(sam.get("/download", "id", "../ann").status()).isEqualTo(400);
    }

    @Test
    void anErasureLeavesARecordThatNamesNobody() {
        sam.confirm(addCoins("ann", 5));
        assertThat(sam.confirm(sam.get("/act/erase", "key", "ann")).text()).contains("Erased.");
        assertThat(sam.confirm(sam.get(sam.get("/players", "q", "user of bob").link("Erase all of this user")))
                        .text())
                .contains("Erased 1 key.");

        assertThat(game.admin().keys(players, "", 10).await(WAIT).items()).isEmpty();
        assertThat(record()).hasSize(2).allSatisfy(it -> {
            assertThat(it.key()).isEmpty();
            assertThat(it.description() + it.outcome()).startsWith("Erase").doesNotContainIgnoringCase("ann", "bob");
        });
    }

    @Test
    void workOnEveryoneHasADryRunAndActsOnce() {
        Seen tried = sam.preview("everyone-edit", "op", "add", "path", "/coins", "value", "500");
        assertThat(tried.text()).contains("It would change 2 keys");
        assertThat(coins("ann")).isEqualTo(10);
        assertThat(sam.confirm(tried).text()).contains("Changed 2 keys");
        sam.confirm(tried);
        assertThat(List.of(coins("ann"), coins("bob"))).containsOnly(510L);
        assertThat(sam.get("/everyone").text()).contains(tried.taskId(), "Finished");
    }

    @Test
    void workThatIsStoppedOrOutlivesItsConsoleGoesOnByItsId() throws IOException {
        List<Session<Json>> crowd = IntStream.range(0, 1500)
                .mapToObj(at -> players.open("extra " + at))
                .toList();
        crowd.forEach(it -> it.opened().await(WAIT).update(data -> data.set("/coins", 1)));
        crowd.stream().map(Session::release).toList().forEach(it -> it.await(WAIT));
        String[] grant = {"op", "add", "path", "/coins", "value", "500", "run", "gift"};
        Seen tried = sam.preview("everyone-edit", grant);
        database.gate.lock();
        try {
            assertThat(sam.post("/task", "id", tried.taskId(), "operator", "Sam", "reason", "x")
                            .html())
                    .contains("Under way", "<progress");
            sam.post("/task/stop", "id", tried.taskId());
        } finally {
            database.gate.unlock();
        }
        assertThat(sam.settled(sam.get("/task", "id", tried.taskId())).text())
                .contains("Not finished", "It was stopped");

        served.close();
        serve(Duration.ofSeconds(30));
        assertThat(sam.get("/everyone").text()).contains("gift Unfinished");
        assertThat(sam.confirm(sam.preview("everyone-edit", grant)).text()).contains("Done");
        assertThat(Stream.of("ann", "extra 0", "extra 999").map(this::coins)).containsExactly(510L, 501L, 501L);
    }

    @Test
    void aSeasonIsLimitedByAnIndexAndUndoneAndTheAbsentAreErased() {
        assertThat(sam.confirm(sam.preview("index", "name", "name", "path", "/name"))
                        .text())
                .contains("The index is complete");
        sam.confirm(sam.preview(
                "everyone-reset", "paths", "/coins\r\n", "index", "name", "having", "ann", "run", "season 2"));
        assertThat(players.key("ann").history().compare(1, 2).await(WAIT))
                .extracting(it -> it.pointer())
                .containsExactly("/coins");
        assertThat(players.key("bob").history().list().await(WAIT)).hasSize(1);

        assertThat(sam.confirm(sam.preview("everyone-undo", "run", "season 2")).text())
                .contains("Changed 1 key");
        assertThat(players.key("ann").history().compare(1, 3).await(WAIT)).isEmpty();

        players.open("bob").opened().await(WAIT);
        assertThat(sam.confirm(sam.preview("everyone-erase", "time", "now")).text())
                .contains("Changed 1 key; 1 skipped");
        assertThat(players.key("ann").view().await(WAIT)).isEmpty();
    }

    @Test
    void workThatIsCutShortGoesOnWithoutDoubling() throws IOException {
        served.close();
        serve(Duration.ofSeconds(3));
        Seen tried = sam.preview("everyone-edit", "op", "add", "path", "/coins", "value", "500");
        database.armedFor = Table.LEDGER;
        Seen cut = sam.confirm(tried);
        database.mend();
        assertThat(cut.text()).contains("Not finished", "Go on with it");
        assertThat(sam.preview("everyone-edit", "op", "add", "path", "/coins", "value", "500")
                        .text())
                .contains("give the id " + tried.taskId());

        assertThat(sam.confirm(sam.settled(sam.post("/task/again", "id", tried.taskId())))
                        .text())
                .contains("Done");
        assertThat(List.of(coins("ann"), coins("bob"))).containsOnly(510L);
    }

    private void serve(Duration timeout) {
        served = Served.on(new EngineBuilder()
                .store(options -> database)
                .recoveryFolder(folder)
                .timeout(timeout));
        sam = served.visitor();
    }

    private void save(String key, UnaryOperator<Json> change) {
        Session<Json> session = players.open(key).opened().await(WAIT);
        session.addUserId("user of " + key);
        session.update(change);
        session.release().await(WAIT);
    }

    private Seen addCoins(String key, int amount) {
        return sam.preview("edit", "key", key, "op", "add", "path", "/coins", "value", String.valueOf(amount));
    }

    private long coins(String key) {
        return players.key(key)
                .viewWithPending()
                .await(WAIT)
                .orElseThrow()
                .data()
                .get("/coins")
                .orElseThrow()
                .asLong();
    }

    private List<ActionLog.Entry> record() {
        return game.admin().actions().entries(100).await(WAIT).items();
    }
}
