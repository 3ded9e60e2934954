package dev.savetick.internal.jobs.store.sqlite;

import static dev.savetick.internal.jobs.store.Mutation.ANY;
import static dev.savetick.internal.jobs.store.StoreFixtures.apply;
import static dev.savetick.internal.jobs.store.StoreFixtures.key;
import static dev.savetick.internal.jobs.store.StoreFixtures.noise;
import static dev.savetick.internal.jobs.store.StoreFixtures.put;
import static dev.savetick.internal.jobs.store.StoreFixtures.race;
import static dev.savetick.internal.jobs.store.StoreFixtures.stampOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.savetick.internal.jobs.store.Mutation;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.StoreOptions;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.internal.jobs.store.WriteResult;
import dev.savetick.internal.jobs.store.connect.SqlStores;
import dev.savetick.internal.jobs.store.sql.Connections;
import dev.savetick.internal.jobs.store.sql.Sql;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Does to the files of an open store what plugins and people do. The row with the key 1 counts the saves. */
@EnabledOnOs(OS.LINUX)
class DisturbedFilesTest {
    private static final StoreOptions OPTIONS =
            new StoreOptions("savetick_", StoreOptions.Access.CREATE, Duration.ofSeconds(60), 2);
    private static final String SAVES = "SELECT min(row_stamp) FROM savetick_headers";

    private static OtherProgram other;

    @TempDir
    Path root;

    private Path folder;
    private Path file;
    private Store store;
    private Connection secondWriter;
    private long saves;

    @BeforeAll
    static void startTheOtherProgram() throws IOException {
        other = new OtherProgram();
    }

    @AfterAll
    static void stopTheOtherProgram() {
        other.close();
    }

    @BeforeEach
    void openAndSave() {
        folder = root.resolve("data");
        file = folder.resolve("saves.db");
        // Most cases need the time before the holder runs, however slow the machine is.
        store = openWithHoldLocks("false");
        save();
    }

    @AfterEach
    void closeLeavesNoProcess() {
        store.close();
        assertThat(holders()).isEmpty();
    }

    @Test
    void anUndisturbedStoreThatOptedOutStartsNoProcessEvenBesideAnother() {
        try (Store second = SqlStores.sqlite(file, OPTIONS)) {
            apply(second, put(key(2), ANY, 9));
        }
        save();
        assertThat(holders()).isEmpty();
    }

    @Test
    void savesOutliveAProgramThatRemovesTheLogAfterACopy() {
        copyEveryFile();
        assertThat(other.run(file, "CREATE TABLE theirs (n)")).isEqualTo("done");
        assertThat(part("-wal")).doesNotExist();

        save();
        assertOthersSeeEverySave();
        assertThat(other.run(file, "SELECT count(*) FROM theirs")).isEqualTo("0");
    }

    @Test
    void onceACopyIsNoticedNoOtherDropsTheLocks() throws IOException {
        copyEveryFile();
        save();
        Object log = Files.getAttribute(part("-wal"), "fileKey");
        copyEveryFile();

        assertOthersSeeEverySave();
        assertThat(Files.getAttribute(part("-wal"), "fileKey")).isEqualTo(log);
    }

    @Test
    void aHolderFromTheStartKeepsTheLogThroughTheFirstCopy() {
        store.close();
        store = openWithHoldLocks("true");
        copyEveryFile();

        assertOthersSeeEverySave();
        assertThat(part("-wal")).exists();
    }

    @Test
    void byDefaultAHolderStartsBeforeAnyCopy() throws InterruptedException {
        store.close();
        store = SqlStores.sqlite(file, OPTIONS);
        for (Thread starter : starters()) {
            starter.join();
        }
        save();
        assertThat(holders()).hasSize(1);
        copyEveryFile();

        assertOthersSeeEverySave();
        assertThat(part("-wal")).exists();
    }

    @Test
    void aShortLivedStoreLeavesNoThread() {
        store.close();
        List<Thread> before = starters();
        SqlStores.sqlite(file, OPTIONS).close();
        assertThat(starters()).allMatch(before::contains);
    }

    @Test
    void aHolderThatIsKilledIsReplaced() {
        copyEveryFile();
        save();
        ProcessHandle first = holders().get(0);
        first.destroyForcibly();
        first.onExit().join();

        store.write(Write.of(put(key(2), ANY, 9)));
        save();
        assertThat(holders()).hasSize(1).doesNotContain(first);
        assertOthersSeeEverySave();
    }

    @Test
    void aCopyInMidWriteLetsNoSecondWriterIn() throws SQLException {
        other.run(file, "CREATE TABLE theirs (n)");
        save();
        List<String> answers = new ArrayList<>();

        WriteResult result = writeAndInTheMiddle(() -> {
            copyEveryFile();
            answers.add(other.run(file, "BEGIN IMMEDIATE"));
        });

        assertThat(answers).singleElement().asString().contains("locked");
        assertThat(result).isEqualTo(WriteResult.APPLIED);
    }

    @Test
    void aWriteThatLostItsLockGivesWayToTheWriterThatGotIn() throws SQLException {
        List<String> answers = new ArrayList<>();

        WriteResult result = writeAndInTheMiddle(() -> {
            if (answers.isEmpty()) {
                copyEveryFile();
                answers.add(other.run(file, "INSERT INTO savetick_headers VALUES (x'00', 99, x'')"));
            }
        });

        assertThat(answers).containsExactly("done");
        assertThat(result).isEqualTo(WriteResult.APPLIED);
        assertThat(other.run(file, "SELECT count(*) FROM savetick_headers")).isEqualTo("3");
        assertOthersSeeEverySave();
    }

    @Test
    void aConnectionThatBreaksInMidWriteLeavesNoLockWithTheHolder() throws SQLException {
        copyEveryFile();
        save();

        WriteResult result = writeAndInTheMiddle(() -> {
            try {
                secondWriter
                        .unwrap(org.sqlite.SQLiteConnection.class)
                        .getDatabase()
                        .interrupt();
            } catch (SQLException error) {
                throw new IllegalStateException(error);
            }
        });

        assertThat(result.error()).hasMessageContaining("INTERRUPT");
        assertThat(other.run(file, "CREATE TABLE theirs (n)")).isEqualTo("done");
    }

    @Test
    void constantCopiesBesideAnotherWriterLoseNothing() {
        other.run(file, "CREATE TABLE theirs (n)");
        save();
        AtomicInteger working = new AtomicInteger(2);
        race(3, thread -> {
            try {
                for (int round = 0; thread == 0 ? working.get() > 0 : round < 60; round++) {
                    switch (thread) {
                        case 0 -> copyEveryFile();
                        case 1 -> save();
                        default ->
                            assertThat(other.run(file, "INSERT INTO theirs VALUES (1)"))
                                    .isEqualTo("done");
                    }
                }
                return true;
            } finally {
                working.decrementAndGet();
            }
        });
        assertOthersSeeEverySave();
        assertThat(other.run(file, "SELECT count(*) FROM theirs")).isEqualTo("60");
    }

    @Test
    void anIndexThatWasCutShortIsNotTouched() throws Exception {
        try (RandomAccessFile index = new RandomAccessFile(part("-shm").toFile(), "rw")) {
            index.setLength(3);
        }
        // Nothing can protect a call that is under way, or that follows the last at once.
        Thread.sleep(5);
        save();
        assertOthersSeeEverySave();
    }

    @ParameterizedTest
    @ValueSource(strings = {"-wal", "-shm", "-wal -shm"})
    void aDeletedLogOrIndexIsRepaired(String endings) throws IOException {
        for (String ending : endings.split(" ", -1)) {
            Files.delete(part(ending));
        }
        assertThat(stampOf(store, key(1))).isEqualTo(saves);
        save();
        assertOthersSeeEverySave();
    }

    @Test
    void aLostIndexPutsTheLogsSavesIntoTheDatabaseFile() throws IOException {
        Files.delete(part("-shm"));
        assertThat(stampOf(store, key(1))).isEqualTo(saves);

        assertThat(other.run(Files.copy(file, root.resolve("alone.db")), SAVES)).isEqualTo("1");
    }

    @Test
    void aLogThatOthersHaveGoneOnWithoutIsKeptAsACopy() throws IOException {
        Files.delete(part("-wal"));
        Files.delete(part("-shm"));
        assertThat(other.run(file, "CREATE TABLE theirs (n)")).isEqualTo("done");

        assertRefused("has been changed without it");
        store.close();
        assertThat(other.run(part(".rescued"), SAVES)).isEqualTo("1");
        assertThat(other.run(file, "SELECT count(*) FROM theirs")).isEqualTo("0");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void whatIsMovedAwayIsWholeAndCanBeMovedBack(boolean wholeFolder) throws IOException {
        Path moved = Files.move(wholeFolder ? folder : file, root.resolve("moved"));
        assertRefused("deleted or moved");
        assertThat(other.run(wholeFolder ? moved.resolve("saves.db") : moved, SAVES))
                .isEqualTo("1");

        Files.move(moved, wholeFolder ? folder : file);
        save();
        assertOthersSeeEverySave();
    }

    @Test
    void aDeletedFolderIsRefusedAndItsDatabaseRescuedAtClose() throws IOException {
        for (Path each : List.of(file, part("-wal"), part("-shm"), folder)) {
            Files.delete(each);
        }
        assertRefused("deleted or moved");
        assertThat(folder).doesNotExist();

        store.close();
        assertThat(file).doesNotExist();
        assertThat(other.run(part(".rescued"), SAVES)).isEqualTo("1");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFileThatTakesItsPlaceIsRefusedAndNotMixedWithTheOldLog(boolean inPlace) throws IOException {
        Path backup = Files.createFile(root.resolve("backup.db"));
        store.copyTo(backup);
        byte[] content = Files.readAllBytes(backup);
        save();
        if (inPlace) {
            Files.write(file, content);
        } else {
            Files.move(backup, file, StandardCopyOption.ATOMIC_MOVE);
        }

        assertRefused(inPlace ? "overwritten" : "replaced");
        store.close();
        assertThat(file).hasBinaryContent(content);
        assertThat(other.run(file, SAVES)).isEqualTo("1");
        assertThat(other.run(file, "PRAGMA integrity_check")).isEqualTo("ok");
    }

    @Test
    void anEmptiedLogIsRefused() throws IOException {
        Files.write(part("-wal"), new byte[0]);
        assertRefused("overwritten");
    }

    @Test
    void touchingTheFileAndCheckpointsAreNoOverwrite() throws IOException {
        for (String mode : List.of("PASSIVE", "RESTART", "TRUNCATE")) {
            Files.setLastModifiedTime(file, FileTime.fromMillis(saves));
            save();
            assertThat(other.run(file, "PRAGMA wal_checkpoint(" + mode + ")")).isEqualTo("0");
            save();
        }
        assertOthersSeeEverySave();
    }

    @Test
    void aProgramThatTurnsTheLogOffAfterACopyStopsNothing() {
        copyEveryFile();
        assertThat(other.run(file, "PRAGMA journal_mode = DELETE")).isEqualTo("delete");
        save();
        assertOthersSeeEverySave();
    }

    @Test
    void anOverwriteIsNoticedAfterTheIndexWasRebuilt() throws IOException {
        Files.delete(part("-shm"));
        save();
        Files.write(file, noise(100_000, 1));
        assertRefused("overwritten");
    }

    @Test
    void closingKeepsTheLocksOfTheGamesOwnConnection() throws SQLException {
        try (Connection games = new SqliteFile(file, OPTIONS).maintainer()) {
            store.close();
            assertOthersSeeEverySave();
            assertThat(part("-wal")).exists();
            assertThat(Sql.text(games, SAVES)).isEqualTo("1");
        }
    }

    @Test
    void aStaleConnectionOfTheGameStopsSavesUntilItCloses() throws Exception {
        try (Connection games = new SqliteFile(file, OPTIONS).readOnly()) {
            assertThat(Sql.text(games, SAVES)).isEqualTo("1");
            Files.delete(part("-shm"));
            assertRefused("another connection in this process");
        }
        save();
        assertOthersSeeEverySave();
    }

    /** Through a second store, whose writer runs the action from a trigger. */
    private WriteResult writeAndInTheMiddle(Runnable action) throws SQLException {
        SqliteFile same = new SqliteFile(file, OPTIONS);
        Connections.Opener writer = () -> {
            Connection connection = same.writer();
            secondWriter = connection;
            org.sqlite.Function.create(connection, "act", new org.sqlite.Function() {
                @Override
                protected void xFunc() {
                    action.run();
                }
            });
            Sql.execute(
                    connection,
                    "CREATE TEMP TRIGGER acts AFTER INSERT ON savetick_headers BEGIN SELECT act(); SELECT count(*) FROM savetick_headers; END");
            return connection;
        };
        try (Store second = SqliteStores.guarded(same, writer)) {
            return second.write(Write.of(put(key(2), ANY, 9)));
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }

    private Store openWithHoldLocks(String value) {
        System.setProperty("savetick.sqlite.holdLocks", value);
        try {
            return SqlStores.sqlite(file, OPTIONS);
        } finally {
            System.clearProperty("savetick.sqlite.holdLocks");
        }
    }

    private static List<Thread> starters() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().equals("savetick-holder-starter"))
                .toList();
    }

    private void save() {
        apply(store, Mutation.put(key(1), saves, saves + 1, noise(3000, saves)));
        saves++;
    }

    private void assertOthersSeeEverySave() {
        assertThat(other.run(file, SAVES)).isEqualTo(String.valueOf(saves));
        assertThat(other.run(file, "PRAGMA integrity_check")).isEqualTo("ok");
    }

    private void assertRefused(String cause) {
        WriteResult result = store.write(Write.of(put(key(1), ANY, 77)));
        assertThat(result.status()).isEqualTo(WriteResult.Status.FAILED);
        assertThat(result.error()).hasMessageContainingAll(file.toString(), cause, "recovery file");
        assertThat(result.error().isPermanent()).isTrue();
        assertThatThrownBy(() -> store.reserved().read(key(1))).hasMessageContaining(cause);
    }

    private void copyEveryFile() {
        try (Stream<Path> files = Files.list(folder)) {
            for (Path each : files.toList()) {
                Files.readAllBytes(each);
            }
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }

    private Path part(String ending) {
        return Path.of(file + ending);
    }

    private List<ProcessHandle> holders() {
        return ProcessHandle.current()
                .children()
                .filter(child -> child.info()
                        .commandLine()
                        .orElse("")
                        .endsWith(file.toUri().toASCIIString()))
                .toList();
    }
}
