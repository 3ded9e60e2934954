package dev.savetick.internal.jobs.store.sql;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Runs one statement. */
public final class Sql {
    /** Takes the current row of a result. */
    public interface RowHandler {
        void accept(ResultSet row) throws SQLException;
    }

    private Sql() {}

    public static void execute(Connection connection, String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    public static void update(Connection connection, String sql, List<?> parameters) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            bind(statement, parameters);
            statement.execute();
        }
    }

    public static void query(Connection connection, String sql, List<?> parameters, RowHandler handler)
            throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            bind(statement, parameters);
            forEach(statement.executeQuery(), handler);
        }
    }

    /** For a query without parameters, which is not worth a trip to prepare it. */
    public static void queryOnce(Connection connection, String sql, RowHandler handler) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            forEach(statement.executeQuery(sql), handler);
        }
    }

    public static void forEach(ResultSet rows, RowHandler handler) throws SQLException {
        try (rows) {
            while (rows.next()) {
                handler.accept(rows);
            }
        }
    }

    /** The first column of every row. */
    public static List<String> texts(Connection connection, String sql) throws SQLException {
        List<String> texts = new ArrayList<>();
        query(connection, sql, List.of(), row -> texts.add(String.valueOf(row.getString(1))));
        return texts;
    }

    /** The first column of the first row. */
    public static String text(Connection connection, String sql) throws SQLException {
        return texts(connection, sql).get(0);
    }

    /** A query of names and values, as a map. */
    public static Map<String, String> settings(Connection connection, String sql) throws SQLException {
        Map<String, String> settings = new HashMap<>();
        query(connection, sql, List.of(), row -> settings.put(row.getString(1), String.valueOf(row.getString(2))));
        return settings;
    }

    public static void bind(PreparedStatement statement, List<?> parameters) throws SQLException {
        for (int i = 0; i < parameters.size(); i++) {
            if (parameters.get(i) instanceof byte[] bytes) {
                statement.setBytes(i + 1, bytes);
            } else {
                statement.setObject(i + 1, parameters.get(i));
            }
        }
    }

    public static String repeat(String item, int count) {
        return String.join(",", Collections.nCopies(count, item));
    }
}
