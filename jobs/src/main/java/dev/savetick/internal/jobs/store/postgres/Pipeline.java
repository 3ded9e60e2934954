package dev.savetick.internal.jobs.store.postgres;

import dev.savetick.internal.jobs.store.sql.Sql;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** Statements that travel to the server together, in one round trip. */
final class Pipeline {
    /** Bounds the memory that a trip takes, since a statement carries about a megabyte at most. */
    private static final int MAX_STATEMENTS = 12;

    private final Connection connection;
    private final List<String> statements = new ArrayList<>();
    private final List<Object> parameters = new ArrayList<>();
    private long changedRows;

    Pipeline(Connection connection) {
        this.connection = connection;
    }

    Pipeline add(String sql, List<?> values) throws SQLException {
        if (statements.size() == MAX_STATEMENTS) {
            send();
        }
        statements.add(sql);
        parameters.addAll(values);
        return this;
    }

    /** By all the statements sent so far. */
    long changedRows() {
        return changedRows;
    }

    void send() throws SQLException {
        send(row -> {});
    }

    /** The handler gets the rows of the last statement. */
    void send(Sql.RowHandler handler) throws SQLException {
        send(row -> {}, handler);
    }

    /** The first handler gets the rows of all statements before the last. */
    void send(Sql.RowHandler earlier, Sql.RowHandler handler) throws SQLException {
        if (statements.isEmpty()) {
            return;
        }
        try (PreparedStatement statement = connection.prepareStatement(String.join(";", statements))) {
            Sql.bind(statement, parameters);
            boolean hasRows = statement.execute();
            changedRows += Math.max(0, statement.getUpdateCount());
            for (int i = 1; i < statements.size(); i++) {
                if (hasRows) {
                    Sql.forEach(statement.getResultSet(), earlier);
                }
                hasRows = statement.getMoreResults();
                changedRows += Math.max(0, statement.getUpdateCount());
            }
            if (hasRows) {
                Sql.forEach(statement.getResultSet(), handler);
            }
        }
        statements.clear();
        parameters.clear();
    }
}
