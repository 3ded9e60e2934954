package dev.savetick.admin;

import static dev.savetick.history.Servers.*;
import static org.assertj.core.api.Assertions.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.Grant;
import dev.savetick.IfLocked;
import dev.savetick.Message;
import dev.savetick.OpenOptions;
import dev.savetick.Profile;
import dev.savetick.ProfileType;
import dev.savetick.Savetick;
import dev.savetick.SavetickException;
import dev.savetick.Session;
import dev.savetick.data.Edit;
import dev.savetick.data.Json;
import dev.savetick.history.Servers;
import dev.savetick.internal.jobs.feature.admin.Inspection;
import dev.savetick.internal.jobs.feature.admin.KeyBatch;
import dev.savetick.internal.jobs.feature.admin.StoredRows;
import dev.savetick.internal.jobs.feature.admin.transfer.KeyContents;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.format.codec.JsonText;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.outcome.Reason;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class ExportTest {
    private static final ImportOptions EXPORT = ImportOptions.of(ImportOptions.Format.SAVETICK);
    private static final ProfileType<Json> PLAYERS = ProfileType.builder("players", Json.class, Json.object())
            .migration(json -> json.set("/migrated", true))
            .onMessage("coins", Long.class, (data, amount) -> data.add("/coins", amount))
            .build();

    @RegisterExtension
    final Servers here = new Servers();

    @RegisterExtension
    final Servers there = new Servers();

    private final Savetick source = here.start("source");
    private final Savetick target = there.start("target");
    private final Profile<Json> ann = source.profiles(PLAYERS).key("ann");
    private final Profile<Json> movedAnn = target.profiles(PLAYERS).key("ann");

    @TempDir
    Path folder;

    private Path export(Savetick engine, String name) throws IOException {
        engine.admin().export(folder.resolve(name), ProgressListener.none());
        return folder.resolve(name);
    }

    private Report load(Path file, ImportOptions options) throws IOException {
        return target.admin().importFrom(file, options, ProgressListener.none());
    }

    private Session<Json> fillWithEveryKindOfRecord() {
        save(
                ann,
                large(1),
                coins(2),
                Json.parse("{\"text\":\"\\u0000\\ud800\\n勇\",\"big\":1e400}"),
                coins(4),
                coins(5));
        done(ann.history().pin(1, "first \"pin\""));
        done(ann.purchase("receipt", Message.of("coins", 10L)));
        done(ann.send(Message.of("coins", 1L).withId("cancelled")));
        done(ann.cancel("cancelled"));
        done(ann.edit(Edit.add("/coins/deeper", 1)));
        Session<Json> session = open(ann);
        session.addUserId("7");
        session.setTag("a/b", "c");
        done(session.save());
        done(ann.send(Message.of("unhandled", "waiting")));
        done(untyped(source).scoped("winter").key("only\nmail").send(Message.of("coins", 3L)));
        done(source.shared().documents("guilds", Json.class).key("g").set(coins(9)));
        done(source.shared().leaderboard("top").set("ann", 12));
        done(source.shared().map("codes", String.class).set("k", "v", Duration.ofHours(1)));
        done(source.shared().queue("match", String.class, Duration.ofMinutes(1)).add("ann", 0, Duration.ofHours(1)));
        return session;
    }

    @Test
    void movesEverythingButTheLocks() throws IOException {
        fillWithEveryKindOfRecord();
        Path file = folder.resolve("all.jsonl");

        Report exported = source.admin().export(file, ProgressListener.none());
        Report imported = target.admin()
                .importFrom(file, ImportOptions.of(ImportOptions.Format.SAVETICK), ProgressListener.none());

        for (Report report : List.of(exported, imported, target.admin().verify(ProgressListener.none()))) {
            assertThat(report)
                    .extracting(Report::keys, Report::sharedEntries, Report::findings)
                    .containsExactly(3L, 3L, List.of());
        }
        assertThat(file).content(StandardCharsets.UTF_8).contains("\"recent\":true");
        assertThat(export(target, "again.jsonl")).hasSameBinaryContentAs(file);
        assertThat(done(movedAnn.history().list())).isEqualTo(done(ann.history().list()));
        assertThat(done(movedAnn.history().read(1)).orElseThrow().data()).isEqualTo(large(1));
        assertThat(done(movedAnn.pending())).isEqualTo(done(ann.pending())).hasSize(1);
        assertThat(done(movedAnn.receipts())).isEqualTo(done(ann.receipts())).hasSize(1);
        assertThat(done(target.admin().findUser("7"))).hasSize(1);
        assertThat(done(target.shared().leaderboard("top").rank("ann"))).hasValue(1);
        assertThat(done(target.shared().map("codes", String.class).get("k"))).contains("v");
        assertThat(done(movedAnn.purchase("receipt", Message.of("coins", 10L)))).isEqualTo(Grant.ALREADY_GRANTED);
        assertThat(done(movedAnn.open(OpenOptions.defaults().ifLocked(IfLocked.FAIL))
                                .opened())
                        .data())
                .isEqualTo(coins(15));
    }

    @Test
    void aSecondImportChangesNothing() throws IOException {
        fillWithEveryKindOfRecord();
        Path file = export(source, "all.jsonl");
        load(file, EXPORT);

        assertThat(load(file, EXPORT))
                .extracting(Report::keys, Report::skipped, Report::sharedEntries)
                .containsExactly(0L, 3L, 0L);
        assertThat(load(file, EXPORT.overwrite()).errors()).isZero();
        assertThat(export(target, "again.jsonl")).hasSameBinaryContentAs(file);
    }

    @Test
    void oneStoreOrKeyCanBeTaken() throws IOException {
        fillWithEveryKindOfRecord();

        assertThat(source.admin().exportStore("guilds", folder.resolve("g"), ProgressListener.none()))
                .extracting(Report::keys, Report::sharedEntries)
                .containsExactly(1L, 0L);
        Path file = export(source, "all.jsonl");
        assertThat(load(file, EXPORT.key("ann")))
                .extracting(Report::keys, Report::skipped)
                .containsExactly(1L, 2L);
        assertThat(load(file, EXPORT.store("none")).errors()).isOne();
    }

    @Test
    void everyCutIsNoticedAndLeavesNoHalfProfile() throws IOException {
        save(ann, coins(1), coins(2));
        done(ann.purchase("receipt", Message.of("coins", 10L)));
        Path file = export(source, "all.jsonl");
        String whole = Files.readString(file);

        for (int length = 0; length < whole.length() - 1; length++) {
            if (length % 23 == 0 || whole.charAt(length) == '\n') {
                assertThat(load(Files.writeString(file, whole.substring(0, length)), EXPORT)
                                .errors())
                        .as("cut at %d", length)
                        .isPositive();
                assertThat(done(movedAnn.receipts()).isEmpty())
                        .isEqualTo(versions(movedAnn).isEmpty());
            }
        }
        assertThat(versions(movedAnn)).containsExactly(3L, 2L, 1L);
    }

    @Test
    void aMissingLineCostsOnlyItsOwnKey() throws IOException {
        save(ann, coins(1), coins(2));
        save(untyped(source).key("bob"), coins(3));
        Path file = export(source, "all.jsonl");
        List<String> lines = new ArrayList<>(Files.readAllLines(file));
        lines.remove(2);

        Report report = load(Files.write(file, lines), EXPORT);

        assertThat(report.keys()).isOne();
        assertThat(report.findings())
                .map(Object::toString)
                .containsExactly(
                        file + ":2: players \"ann\" was not imported: some of its lines are missing.",
                        file + ":4: The export was written with 3 records but has 2.");
    }

    @Test
    void timesThatAToolHasRewrittenAreStillRead() throws IOException {
        save(ann, coins(1));
        Path file = export(source, "all.jsonl");
        Files.writeString(file, Files.readString(file).replaceAll("(\\d)T([\\d:.]+)Z", "$1 $2+0000"));

        assertThat(load(file, EXPORT).errors()).isZero();
        assertThat(done(movedAnn.history().list())).isEqualTo(done(ann.history().list()));
    }

    @Test
    void aMirroredScoreIsStillErasedWithItsProfile() throws IOException {
        save(
                source.profiles(ProfileType.builder("players", Json.class, Json.object())
                                .mirror(
                                        "top",
                                        data -> data.get("/coins")
                                                .map(Json::asLong)
                                                .orElse(0L))
                                .build())
                        .key("ann"),
                coins(3));
        load(export(source, "all.jsonl"), EXPORT);
        assertThat(done(target.shared().leaderboard("top").get("ann"))).hasValue(3);

        done(movedAnn.erase());

        assertThat(there.rows(Table.BOARDS)).isEmpty();
    }

    @Test
    void aNewerFormatIsRefused() throws IOException {
        Report report =
                load(Files.writeString(folder.resolve("x"), "{\"type\":\"savetick\",\"format\":2}\n{}\n{}"), EXPORT);

        assertThat(report.findings()).singleElement().asString().contains("Upgrade Savetick");
    }

    @Test
    void aFailedExportLeavesTheOldFileAndNothingElse() throws IOException {
        save(ann, coins(1));
        Path file = Files.writeString(folder.resolve("all.jsonl"), "old");

        assertThatExceptionOfType(SavetickException.class)
                .isThrownBy(() -> source.admin().export(file, (keys, fraction) -> source.close()));

        assertThat(folder.toFile().list()).containsExactly("all.jsonl");
        assertThat(file).hasContent("old");
    }

    @Test
    void aDamagedProfileMovesAsItIsInsteadOfBecomingANewPlayer() throws IOException {
        save(ann, large(1), coins(2));
        open(ann);
        here.damage(Keys.recentVersion(id("ann"), 1));
        Path file = folder.resolve("all.jsonl");

        assertThat(source.admin().export(file, ProgressListener.none()).errors())
                .isPositive();
        assertThat(load(file, EXPORT).findings()).singleElement().asString().contains("damaged");

        refused(movedAnn.open(OpenOptions.defaults().ifLocked(IfLocked.FAIL)).opened(), Reason.DAMAGED);
        done(movedAnn.history().restore(1));
        assertThat(load(file, EXPORT.overwrite()).skipped()).isOne();
        assertThat(stored(movedAnn)).isEqualTo(large(1));
    }

    @Test
    void anOverwriteSettlesAMessageThatTheExportHasApplied() throws IOException {
        save(movedAnn, coins(0));
        Stream.of(ann, movedAnn)
                .forEach(profile -> done(profile.send(Message.of("coins", 5L).withId("gift"))));
        done(open(ann).release());

        load(export(source, "all.jsonl"), EXPORT.overwrite());

        assertThat(open(movedAnn).data()).isEqualTo(coins(5));
        assertThat(target.admin().verify(ProgressListener.none()).findings()).isEmpty();
    }

    @Test
    void manyKeysAndLargeOnesCrossTheBoundsOfAStretch() throws IOException {
        String entries = IntStream.range(0, 700)
                .mapToObj(n -> Json.object()
                        .set("/id", "k" + n)
                        .set("/value", n % 7 == 0 ? large(n) : coins(n))
                        .toString())
                .collect(Collectors.joining("\n"));
        source.admin()
                .importFrom(
                        Files.writeString(folder.resolve("in"), entries),
                        ImportOptions.of(ImportOptions.Format.JSON),
                        ProgressListener.none());
        Path file = export(source, "all.jsonl");

        assertThat(load(file, EXPORT))
                .extracting(Report::keys, Report::skipped, Report::errors)
                .containsExactly(700L, 0L, 0L);
        assertThat(stored(untyped(target).key("k693"))).isEqualTo(large(693));
    }

    @Test
    void aSaveBetweenAnyTwoReadsNeverTearsAProfile() {
        Session<Json> session = open(ann);
        done(session.save());
        for (int interruptAt = 1; interruptAt <= 7; interruptAt++) {
            int at = interruptAt;
            AtomicInteger scans = new AtomicInteger();
            Store racing = (Store) Proxy.newProxyInstance(
                    getClass().getClassLoader(), new Class<?>[] {Store.class}, (proxy, method, arguments) -> {
                        if (scans.incrementAndGet() == at) {
                            session.update(data ->
                                    large(at).set("/coins", data.get("/coins").orElse(Json.of(0))));
                            done(ann.purchase("r" + at, Message.of("coins", 1L)));
                        }
                        return method.invoke(here.store, arguments);
                    });

            StoredRows rows = KeyBatch.read(new Transaction(racing, 1, 0), KeyBatch.EVERYTHING)
                    .keys()
                    .get(0);

            assertThat(Inspection.flawsOf(rows)).isEmpty();
            KeyContents contents = KeyContents.of(rows);
            Json data = JsonText.parse(
                    contents.text(contents.editions().get(contents.editions().size() - 1)));
            assertThat(data.get("/coins").map(Json::asLong).orElse(0L))
                    .isEqualTo(contents.settled().size());
        }
    }
}
