package dev.savetick.internal.jobs.store.sql;

import static dev.savetick.internal.jobs.store.StoreFixtures.all;
import static dev.savetick.internal.jobs.store.StoreFixtures.apply;
import static dev.savetick.internal.jobs.store.StoreFixtures.key;
import static dev.savetick.internal.jobs.store.StoreFixtures.put;
import static dev.savetick.internal.jobs.store.StoreFixtures.race;
import static dev.savetick.internal.jobs.store.StoreFixtures.stampOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.savetick.internal.jobs.store.Mutation;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.StoreException;
import dev.savetick.internal.jobs.store.StoreOptions.Access;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.TestDatabases.Kind;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.internal.jobs.store.WriteResult;
import dev.savetick.internal.jobs.store.connect.SqlStores;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SchemaTest {
    @ParameterizedTest
    @EnumSource
    void manyServersCreateItAtOnce(Kind kind) {
        TestDatabase database = TestDatabase.of(kind).with(Duration.ofMinutes(1), 1);
        race(8, server -> {
            try (Store store = database.open()) {
                apply(store, put(key(server), Mutation.ABSENT, 1));
                return true;
            }
        });
        try (Store store = database.with(Access.EXISTING).open()) {
            assertThat(store.count(all(Table.HEADERS))).isEqualTo(8);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aNewerFormatOrALostTableIsRefused(Kind kind) throws SQLException {
        TestDatabase database = TestDatabase.of(kind);
        database.open().close();
        database.execute("DROP TABLE #headers");
        assertRefused(database, "headers is missing");
        database.execute("UPDATE #format SET savetick_format = 2");
        assertRefused(database, "Upgrade Savetick");
    }

    @ParameterizedTest
    @EnumSource
    void aTableThatHasLostItsPrimaryKeyIsOnlyRead(Kind kind) throws SQLException {
        TestDatabase database = TestDatabase.of(kind);
        try (Store store = database.open()) {
            assertThat(store.tablesWithoutKey()).isEmpty();
        }
        database.execute(
                "CREATE TABLE #copy AS SELECT * FROM #ledger",
                "DROP TABLE #ledger",
                "ALTER TABLE #copy RENAME TO #ledger",
                "CREATE UNIQUE INDEX #other ON #ledger (row_key, row_stamp)");
        assertRefused(database, "ledger: This table has lost its primary key");
        try (Store reader = database.with(Access.READ_ONLY).open()) {
            assertThat(reader.tablesWithoutKey()).singleElement().asString().endsWith(database.named("#ledger"));
        }
        database.execute(
                kind == Kind.SQLITE
                        ? "CREATE UNIQUE INDEX #key ON #ledger (row_key)"
                        : "ALTER TABLE #ledger ADD PRIMARY KEY (row_key)");
        database.open().close();
    }

    @ParameterizedTest
    @EnumSource
    void aCreationThatWasCutShortIsFinished(Kind kind) throws SQLException {
        TestDatabase database = TestDatabase.of(kind);
        database.open().close();
        database.execute("DELETE FROM #format", "DROP TABLE #boards");
        database.open().close();
        assertThat(database.tables()).hasSize(Table.values().length + 1);
    }

    @ParameterizedTest
    @EnumSource
    void somebodyElsesTableIsNeitherUsedNorDropped(Kind kind) throws SQLException {
        TestDatabase database = TestDatabase.of(kind);
        database.execute("CREATE TABLE #users (id INTEGER)");

        assertRefused(database, "not Savetick's");
        assertThatThrownBy(() -> drop(database)).hasMessageContaining("not Savetick's");
        assertThat(database.tables()).containsExactly(database.named("#users"));
    }

    @ParameterizedTest
    @EnumSource
    void theGamesOwnTablesAreLeftAlone(Kind kind) throws SQLException {
        TestDatabase database = TestDatabase.of(kind);
        database.execute("CREATE TABLE #guilds (id INTEGER)");

        assertRefused(database.with(Access.EXISTING), "no Savetick tables");
        assertRefused(database.with(Access.READ_ONLY), "no Savetick tables");
        assertThat(database.tables()).hasSize(1);
        database.open().close();
        drop(database);
        assertThat(database.tables()).containsExactly(database.named("#guilds"));
    }

    @ParameterizedTest
    @EnumSource
    void aReadOnlyStoreReadsAndAClosedOneDoesNot(Kind kind) {
        TestDatabase database = TestDatabase.of(kind);
        Store writer = database.open();
        try (writer;
                Store reader = database.with(Access.READ_ONLY).open()) {
            apply(writer, put(key(1), Mutation.ABSENT, 1));
            assertThat(reader.write(Write.of(put(key(1), 1, 2))).error()).hasMessageContaining("read-only");
            assertThat(stampOf(reader, key(1))).isEqualTo(1);
        }
        assertThatThrownBy(() -> writer.read(key(1))).hasMessage("The store is closed.");
        assertThat(writer.reserved().write(Write.of(put(key(1), 1, 2))).status())
                .isEqualTo(WriteResult.Status.FAILED);
    }

    @ParameterizedTest
    @EnumSource
    void aWriteThatTheDatabaseRejectsFailsAlone(Kind kind) throws SQLException {
        TestDatabase database = TestDatabase.of(kind);
        try (Store store = database.open()) {
            database.execute(
                    "DROP TABLE #headers",
                    "CREATE TABLE #headers (row_key " + (kind == Kind.POSTGRES ? "bytea" : "VARBINARY(99)")
                            + " PRIMARY KEY, row_stamp BIGINT CHECK (row_stamp <> 13), row_value "
                            + (kind == Kind.POSTGRES ? "bytea" : "BLOB") + ")");
            List<WriteResult> results = store.write(IntStream.range(1, 21)
                    .mapToObj(i -> Write.of(put(key(i), Mutation.ABSENT, i)))
                    .toList());

            assertThat(results.get(12).status()).isEqualTo(WriteResult.Status.FAILED);
            assertThat(results).filteredOn(WriteResult.APPLIED::equals).hasSize(19);
            assertThat(store.count(all(Table.HEADERS))).isEqualTo(19);
        }
    }

    private static void drop(TestDatabase database) {
        SqlStores.dropTables(database.url(), null, null, database.options().tablePrefix());
    }

    private static void assertRefused(TestDatabase database, String message) {
        assertThatThrownBy(database::open)
                .hasMessageContaining(message)
                .matches(error -> ((StoreException) error).isPermanent());
    }
}
