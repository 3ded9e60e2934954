package dev.savetick.internal.jobs.store.sqlite;

import static dev.savetick.internal.jobs.store.Mutation.ANY;
import static dev.savetick.internal.jobs.store.StoreFixtures.all;
import static dev.savetick.internal.jobs.store.StoreFixtures.apply;
import static dev.savetick.internal.jobs.store.StoreFixtures.key;
import static dev.savetick.internal.jobs.store.StoreFixtures.noise;
import static dev.savetick.internal.jobs.store.StoreFixtures.put;
import static dev.savetick.internal.jobs.store.StoreFixtures.race;
import static dev.savetick.internal.jobs.store.StoreFixtures.stampOf;
import static dev.savetick.internal.jobs.store.StoreFixtures.statuses;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.savetick.internal.jobs.store.Mutation;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.StoreException;
import dev.savetick.internal.jobs.store.StoreOptions;
import dev.savetick.internal.jobs.store.StoreOptions.Access;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.internal.jobs.store.WriteResult;
import dev.savetick.internal.jobs.store.connect.SqlStores;
import dev.savetick.internal.jobs.store.sql.Sql;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SqliteStoresTest {
    private static final StoreOptions OPTIONS = options(Access.CREATE);

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"what?.db", "a?mode=memory", "no #1.db", "100%41 sure.db", "new folder/saves.db"})
    void oddPathsNameExactlyTheirFile(String name) throws IOException {
        Path file = folder.resolve(name);
        try (Store store = SqlStores.sqlite(file, OPTIONS)) {
            apply(store, put(key(1), ANY, 1));
        }
        byte[] bytes = Files.readAllBytes(file);
        try (Store store = SqlStores.url("jdbc:sqlite:" + file.toUri(), null, null, options(Access.READ_ONLY))) {
            assertThat(stampOf(store, key(1))).isEqualTo(1);
        }
        assertThat(file).hasBinaryContent(bytes);
        assertThat(file.getParent().toFile().listFiles()).containsExactly(file.toFile());
    }

    @Test
    void onlyCreateMakesAFile() {
        for (Access access : List.of(Access.EXISTING, Access.READ_ONLY)) {
            assertThatThrownBy(() -> SqlStores.sqlite(folder.resolve("new/a.db"), options(access)))
                    .hasMessageContaining("does not exist");
        }
        assertThatThrownBy(() -> SqlStores.sqlite(folder, OPTIONS)).hasMessageContaining("is not a file");
        assertThat(folder).isEmptyDirectory();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 100, 10_000})
    void anotherKindOfFileIsRefusedUntouched(int size) throws IOException {
        assertRefusedUntouched(Files.write(folder.resolve("a.db"), noise(size, 1)), "not a SQLite database");
    }

    @Test
    void soIsADamagedOne() throws IOException {
        Path file = folder.resolve("a.db");
        SqlStores.sqlite(file, OPTIONS).close();
        assertRefusedUntouched(Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 9_000)), "damaged");
    }

    @Test
    void soIsOneWithAForeignTable() throws Exception {
        Path file = folder.resolve("a.db");
        try (Connection game = new SqliteFile(file, OPTIONS).connect(true)) {
            Sql.execute(game, "CREATE TABLE Savetick_Users (id INTEGER)");
        }
        assertRefusedUntouched(file, "not Savetick's");
    }

    @Test
    void aFullDiskFailsOnlyWhatDoesNotFit() {
        SqliteFile file = new SqliteFile(folder.resolve("a.db"), OPTIONS);
        SqlStores.sqlite(file.path(), OPTIONS).close();
        try (Store store = SqliteStores.assemble(file, null, () -> {
            Connection writer = file.writer();
            Sql.execute(writer, "PRAGMA max_page_count = 50");
            return writer;
        })) {
            List<WriteResult> results = store.write(List.of(
                    Write.of(put(key(1), ANY, 1)),
                    Write.of(put(key(1), 1, 2), Mutation.put(key(2), ANY, 1, noise(500_000, 1)))));

            assertThat(statuses(results)).containsExactly(WriteResult.Status.APPLIED, WriteResult.Status.FAILED);
            assertThat(results.get(1).error())
                    .hasMessageContaining("disk is full")
                    .matches(error -> ((StoreException) error).isPermanent());
            apply(store, put(key(1), 1, 3));
        }
    }

    @Test
    void commitsAreSyncedAndReadsDoNotWaitForAWriter() throws SQLException {
        SqliteFile file = new SqliteFile(folder.resolve("a.db"), OPTIONS);
        try (Store store = SqlStores.sqlite(
                        file.path(), new StoreOptions("savetick_", Access.CREATE, Duration.ofSeconds(1), 1));
                Connection writer = file.writer()) {
            assertThat(Sql.text(writer, "PRAGMA journal_mode") + Sql.text(writer, "PRAGMA synchronous"))
                    .isEqualTo("wal2");
            Sql.execute(writer, "BEGIN IMMEDIATE");

            assertThat(store.count(all(Table.HEADERS))).isZero();
            assertThat(store.write(Write.of(put(key(1), ANY, 1))).error())
                    .hasMessageContaining("locked by another program");
        }
    }

    /** Two stores share nothing but the file, as two processes do. */
    @Test
    void aBusyStoreDoesNotStarveAnother() {
        Path file = folder.resolve("a.db");
        AtomicBoolean done = new AtomicBoolean();
        List<Write> batch = IntStream.range(0, 500)
                .mapToObj(i -> Write.of(put(key(i), ANY, 1)))
                .toList();
        try (Store busy = SqlStores.sqlite(file, OPTIONS);
                Store quiet = SqlStores.sqlite(file, OPTIONS)) {
            race(4, thread -> {
                try {
                    for (int round = 1; thread == 0 ? round <= 10 : !done.get(); round++) {
                        List<Write> writes = thread == 0 ? List.of(Write.of(put(key(-1), round - 1, round))) : batch;
                        assertThat((thread == 0 ? quiet : busy).write(writes)).containsOnly(WriteResult.APPLIED);
                        LockSupport.parkNanos(thread == 0 ? 20_000_000 : 0);
                    }
                    return true;
                } finally {
                    done.set(true);
                }
            });
        }
    }

    @Test
    void oldVersionsAreKnown() {
        assertThat(Stream.of("3.44.5", "3.44.6", "3.49.9", "3.50.7", "3.51.2", "3.51.3", "3.54.1")
                        .filter(version -> SqliteVersion.parse(version).hasWalBug()))
                .containsExactly("3.44.5", "3.49.9", "3.51.2");
        assertThatThrownBy(SqliteVersion.parse("3.21.0")::check).hasMessageContaining("too old");
    }

    private void assertRefusedUntouched(Path file, String message) throws IOException {
        byte[] before = Files.readAllBytes(file);
        assertThatThrownBy(() -> SqlStores.sqlite(file, OPTIONS)).hasMessageContainingAll(file.toString(), message);
        assertThat(file).hasBinaryContent(before);
        assertThat(folder.toFile().listFiles()).containsExactly(file.toFile());
    }

    private static StoreOptions options(Access access) {
        return new StoreOptions("savetick_", access, Duration.ofSeconds(30), 2);
    }
}
