package dev.savetick.internal.jobs.store.postgres;

import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.internal.jobs.store.StoreOptions;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.TestDatabases;
import dev.savetick.internal.jobs.store.sql.Sql;
import dev.savetick.internal.jobs.store.sql.Tables;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class PostgresPlanTest {
    @Test
    void aPageOfARangeWithoutStatisticsComesFromTheIndexInOrder() throws SQLException {
        StoreOptions options = TestDatabases.freshOptions();
        Tables tables = new Tables(options.tablePrefix());
        String boards = tables.name(Table.BOARDS);
        try (Connection connection = DriverManager.getConnection(TestDatabases.postgres())) {
            PostgresDialect dialect = PostgresDialect.of(connection, options);
            Sql.execute(connection, dialect.createTable(Table.BOARDS).get(0));
            Sql.execute(connection, "ALTER TABLE " + boards + " SET (autovacuum_enabled = off)");
            Sql.execute(
                    connection,
                    "INSERT INTO " + boards + " SELECT int8send(n), 1, '' FROM generate_series(1, 30000) n");

            List<String> plan = new ArrayList<>();
            dialect.query(
                    connection,
                    "EXPLAIN SELECT row_key, row_stamp FROM " + boards
                            + " WHERE row_key >= ? AND row_key < ? ORDER BY row_key LIMIT 101",
                    List.of(new byte[] {0}, new byte[] {1}),
                    row -> plan.add(row.getString(1)));
            assertThat(String.join("\n", plan)).contains("Index Scan using").doesNotContain("Sort");
        }
    }
}
