package dev.savetick.internal.drill.database;

import dev.savetick.internal.drill.system.DrillException;
import dev.savetick.internal.drill.system.Waiting;
import dev.savetick.internal.model.Text;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/** A connection for what a database's operator would type. */
final class Operator implements AutoCloseable {
    private final Connection connection;

    Operator(String url) {
        try {
            connection = DriverManager.getConnection(url);
            connection.setNetworkTimeout(Runnable::run, (int) Waiting.PATIENCE.toMillis());
        } catch (SQLException error) {
            throw new DrillException("Cannot connect to the database to cause a fault. " + Text.describe(error));
        }
    }

    void run(String... statements) {
        List.of(statements).forEach(this::rows);
    }

    /** The last column of the first row. */
    String value(String query) {
        List<String> row = rows(query).get(0);
        return row.get(row.size() - 1);
    }

    List<List<String>> rows(String sql) {
        List<List<String>> rows = new ArrayList<>();
        try (Statement statement = connection.createStatement();
                ResultSet result = statement.execute(sql) ? statement.getResultSet() : null) {
            while (result != null && result.next()) {
                List<String> row = new ArrayList<>();
                for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
                    row.add(String.valueOf(result.getString(column)));
                }
                rows.add(row);
            }
            return rows;
        } catch (SQLException error) {
            throw new DrillException("The database refused a step of a fault. " + Text.describe(error));
        }
    }

    @Override
    public void close() {
        try {
            connection.close();
        } catch (SQLException alreadyBroken) {
            // Either way it is gone.
        }
    }
}
