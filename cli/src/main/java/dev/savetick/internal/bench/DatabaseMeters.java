package dev.savetick.internal.bench;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.stream.Stream;

/** Reads what a database server has done for all its clients. */
final class DatabaseMeters {
    private DatabaseMeters() {}

    static boolean hasLog(String url) {
        return !url.startsWith("jdbc:sqlite:");
    }

    /** The position in its write-ahead log, or 0 on SQLite, whose log is used again and again. */
    static long logBytes(String url) {
        if (!hasLog(url)) {
            return 0;
        }
        String sql = url.startsWith("jdbc:postgresql:")
                ? "SELECT '', pg_current_wal_insert_lsn() - '0/0'"
                : "SHOW GLOBAL STATUS WHERE variable_name IN ('Innodb_lsn_current', 'Innodb_redo_log_current_lsn')";
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery(sql)) {
            return row.next() ? row.getLong(2) : 0;
        } catch (SQLException e) {
            throw Failure.of("The database's log position could not be read", e);
        }
    }

    /** Of a process on this machine, and of those that it has started and that still run. */
    static long cpuNanos(long pid) {
        ProcessHandle server =
                ProcessHandle.of(pid).orElseThrow(() -> Failure.of("No process has the id " + pid + "."));
        return Stream.concat(Stream.of(server), server.descendants())
                .flatMap(it -> it.info().totalCpuDuration().stream())
                .mapToLong(Duration::toNanos)
                .sum();
    }
}
