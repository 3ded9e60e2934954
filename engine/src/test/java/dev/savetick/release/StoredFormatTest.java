package dev.savetick.release;

import static dev.savetick.release.Contents.done;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.savetick.Event;
import dev.savetick.Savetick;
import dev.savetick.Session;
import dev.savetick.admin.Finding;
import dev.savetick.admin.ImportOptions;
import dev.savetick.admin.ProgressListener;
import dev.savetick.admin.Report;
import dev.savetick.admin.Server;
import dev.savetick.admin.StoredKey;
import dev.savetick.data.Json;
import dev.savetick.internal.jobs.format.HeaderRows;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.format.ServerRows;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.StoreOptions;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.connect.SqlStores;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.model.server.LastBeat;
import dev.savetick.internal.model.server.Signal;
import dev.savetick.release.Game.Player;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the first release stored must open in every later one. If this fails, mend the code and not the files. */
class StoredFormatTest {
    private final List<Event> events = new CopyOnWriteArrayList<>();

    @TempDir
    Path folder;

    @Test
    void theDatabaseOpensWhole() throws IOException {
        try (Savetick engine = start(copyOfDatabase())) {
            assertThat(engine.admin().servers())
                    .filteredOn(server -> server.name().startsWith("dead"))
                    .extracting(
                            Server::name,
                            it -> it.locks().stream().map(StoredKey::key).toList())
                    .contains(tuple("dead holder", List.of("eve")));
            new Contents(engine).checkAll();
        }
    }

    @Test
    void theExportImportsWhole() throws IOException {
        try (Savetick engine = start(folder.resolve("empty.sqlite"))) {
            Report report = engine.admin()
                    .importFrom(
                            Game.FIXTURE.resolve(Game.EXPORT),
                            ImportOptions.of(ImportOptions.Format.SAVETICK),
                            ProgressListener.none());
            assertThat(report.findings()).extracting(Finding::message).allMatch(it -> it.contains("damaged"));
            assertThat(List.of(report.keys(), report.sharedEntries(), report.skipped()))
                    .containsExactly(18L, 14L, 0L);
            new Contents(engine).checkAll();
        }
    }

    @Test
    void theRecoveryFileCommitsWhole() throws IOException {
        Path recovery = Files.createDirectory(folder.resolve(Game.RECOVERY));
        try (Stream<Path> files = Files.list(Game.FIXTURE.resolve(Game.RECOVERY))) {
            Path file = files.findFirst().orElseThrow();
            Files.copy(file, recovery.resolve(file.getFileName()));
        }
        try (Savetick engine = start(copyOfDatabase())) {
            Contents contents = new Contents(engine);
            assertThat(contents.open("buyer").data()).isEqualTo(new Player(20, List.of("sword")));
            assertThat(contents.open("seller").data().coins()).isEqualTo(80);
            assertThat(contents.open("friend").data().coins()).isEqualTo(9);
            assertThat(contents.open("winner").data().coins()).isEqualTo(150);
            assertThat(done(contents.open("edited").profile().pending())).isEmpty();
            Session<Player> giver = contents.open("giver");
            assertThat(giver.data().coins()).isEqualTo(41);
            assertThat(giver.metadata().tags()).isEqualTo(Map.of("mood", "generous"));
            assertThat(giver.metadata().userIds()).containsExactly("8");
        }
        assertThat(events).filteredOn(it -> it.kind() == Event.Kind.RECOVERED).hasSize(5);
        assertThat(events).extracting(Event::kind).doesNotContain(Event.Kind.NOT_RECOVERED, Event.Kind.EDIT_REJECTED);
        assertThat(recovery).isEmptyDirectory();
    }

    @Test
    void everyTableHasRowsAndIsDescribed() throws IOException {
        String page = Files.readString(Path.of("..", "docs", "format.md"));
        try (Store store = SqlStores.sqlite(copyOfDatabase(), StoreOptions.DEFAULTS)) {
            for (Table table : Table.values()) {
                assertThat(rows(store, RowKey.in(table))).as(table.name()).isNotEmpty();
                assertThat(page).contains("| `" + table.name().toLowerCase(Locale.ROOT) + "` |");
            }
        }
    }

    @Test
    void theRowsThatNoCallShowsAreThereAndReadable() throws IOException {
        try (Store store = SqlStores.sqlite(copyOfDatabase(), StoreOptions.DEFAULTS)) {
            assertThat(rows(store, Keys.HEARTBEATS).stream().map(ServerRows::lastBeat))
                    .extracting(LastBeat::server, LastBeat::leaseMillis)
                    .contains(tuple("dead holder", 2000L), tuple("dead asker", 2000L));
            assertThat(rows(store, Keys.SIGNALS).stream().map(ServerRows::signal))
                    .extracting(Signal::kind, Signal::profile)
                    .containsExactly(tuple(Signal.Kind.CHECK, id("eve")), tuple(Signal.Kind.HAND_OVER, id("eve")));
            assertThat(rows(store, Keys.request(id("eve")))).hasSize(1);
            assertThat(rows(store, Keys.SLOTS)).isNotEmpty();
            assertThat(rows(store, Keys.in(Table.FRAGMENTS, id("fragmented")))).hasSizeGreaterThan(2);
            assertThat(HeaderRows.decode(store.read(Keys.header(id("erased"))))
                            .lock()
                            .erasedEpoch())
                    .isEqualTo(2);
            RowKey versions = Keys.in(Table.VERSIONS, id("ann"));
            assertThat(rows(store, versions))
                    .extracting(row -> row.key().after(versions).tag())
                    .containsExactly('h', 'p', 's', 's', 's', 's', 's');
        }
    }

    @Test
    void theExportHasEveryKindOfLine() throws IOException {
        assertThat(Files.readAllLines(Game.FIXTURE.resolve(Game.EXPORT)).stream()
                        .map(Json::parse)
                        .map(line -> line.get("/type").orElseThrow().asText()
                                + line.get("/state")
                                        .map(it -> " " + it.asText())
                                        .orElse("")))
                .containsOnly(
                        "savetick",
                        "profile",
                        "document",
                        "version",
                        "purchase pending",
                        "purchase applied",
                        "message pending",
                        "message applied",
                        "message rejected",
                        "message cancelled",
                        "row",
                        "score",
                        "mirror",
                        "expiring",
                        "end");
    }

    private Path copyOfDatabase() throws IOException {
        return Files.copy(Game.FIXTURE.resolve(Game.DATABASE), folder.resolve(Game.DATABASE));
    }

    private Savetick start(Path database) {
        return Savetick.builder()
                .sqlite(database)
                .recoveryFolder(folder.resolve(Game.RECOVERY))
                .tickEvery(Duration.ofMillis(2))
                .onEvent(events::add)
                .build();
    }

    private static List<Row> rows(Store store, RowKey prefix) {
        return store.scan(Scan.first(1000, Range.under(prefix)));
    }

    private static ProfileId id(String key) {
        return new ProfileId(ProfileId.Space.PROFILE, "players", "", key);
    }
}
