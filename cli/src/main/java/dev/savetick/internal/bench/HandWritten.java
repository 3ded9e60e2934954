package dev.savetick.internal.bench;

import com.zaxxer.hikari.HikariDataSource;
import dev.savetick.internal.jobs.store.sql.Sql;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** The baselines {@code plain} and {@code careful}: a pool, Jackson, and one auto-committed statement for each save. */
final class HandWritten {
    static final int THREADS = 10;
    private static final String SERVER = "bench";

    private final HikariDataSource pool;
    private final String table;
    private final String[] keys;
    private final Player[] players;
    private final long[] versions;

    /** Stores that many players, unlocked. */
    HandWritten(Scratch scratch, int count) {
        pool = scratch.pool(THREADS);
        table = scratch.createTable(
                pool,
                "players",
                "id VARCHAR(36) NOT NULL PRIMARY KEY, locked_by VARCHAR(64), version BIGINT NOT NULL, data "
                        + (scratch.isPostgres() ? "bytea" : "BLOB") + " NOT NULL");
        keys = IntStream.range(0, count).mapToObj(Samples::key).toArray(String[]::new);
        players = IntStream.range(0, count).mapToObj(Samples::player).toArray(Player[]::new);
        versions = new long[count];
        WorkerPool.once(1, count, 250, this::insert);
    }

    void savePlainly(int player) throws SQLException {
        write(player, changed(player, Change.TYPICAL));
    }

    void write(int player, byte[] json) throws SQLException {
        update("data = ? WHERE id = ?", json, keys[player]);
    }

    /** Takes the lock, then reads and decodes the profile. */
    void join(int player) throws SQLException {
        update("locked_by = ? WHERE id = ? AND locked_by IS NULL", SERVER, keys[player]);
        List<byte[]> found = new ArrayList<>(1);
        try (Connection connection = pool.getConnection()) {
            Sql.query(
                    connection, "SELECT version, data FROM " + table + " WHERE id = ?", List.of(keys[player]), row -> {
                        versions[player] = row.getLong(1);
                        found.add(row.getBytes(2));
                    });
        }
        players[player] = Samples.decode(found.get(0));
    }

    void saveCarefully(int player) throws SQLException {
        saveLocked(player, "", Change.TYPICAL);
    }

    /** Saves and unlocks in one statement. */
    void leave(int player) throws SQLException {
        saveLocked(player, "locked_by = NULL, ", Change.COUNTER);
    }

    private void saveLocked(int player, String alsoSet, Change change) throws SQLException {
        update(
                alsoSet + "data = ?, version = version + 1 WHERE id = ? AND locked_by = ? AND version = ?",
                changed(player, change),
                keys[player],
                SERVER,
                versions[player]++);
    }

    private byte[] changed(int player, Change change) {
        players[player] = change.apply(players[player]);
        return Samples.encode(players[player]);
    }

    private void update(String assignments, Object... parameters) throws SQLException {
        try (Connection connection = pool.getConnection();
                PreparedStatement statement = connection.prepareStatement("UPDATE " + table + " SET " + assignments)) {
            Sql.bind(statement, List.of(parameters));
            Failure.unless(statement.executeUpdate() == 1, "An update found no row.");
        }
    }

    private void insert(int from, int to) throws SQLException {
        List<Object> values = new ArrayList<>();
        for (int player = from; player < to; player++) {
            Collections.addAll(values, keys[player], Samples.encode(players[player]));
        }
        try (Connection connection = pool.getConnection()) {
            Sql.update(connection, "INSERT INTO " + table + " VALUES " + Sql.repeat("(?,NULL,0,?)", to - from), values);
        }
    }
}
