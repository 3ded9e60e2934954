package dev.savetick.internal.jobs.store.sql;

import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.StoreOptions;
import dev.savetick.internal.jobs.store.TestDatabases;
import dev.savetick.internal.jobs.store.connect.ServerUrl;
import dev.savetick.internal.jobs.store.connect.SqlStores;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import org.sqlite.SQLiteDataSource;

/** A fresh table prefix on one database, with a way in that bypasses the store. */
record TestDatabase(TestDatabases.Kind kind, String url, StoreOptions options) {
    static TestDatabase of(TestDatabases.Kind kind) {
        return new TestDatabase(kind, TestDatabases.url(kind), TestDatabases.freshOptions());
    }

    TestDatabase at(String otherUrl) {
        return new TestDatabase(kind, otherUrl, options);
    }

    TestDatabase with(StoreOptions.Access access) {
        return new TestDatabase(
                kind, url, new StoreOptions(options.tablePrefix(), access, options.timeout(), options.connections()));
    }

    TestDatabase with(Duration timeout, int connections) {
        return new TestDatabase(
                kind, url, new StoreOptions(options.tablePrefix(), options.access(), timeout, connections));
    }

    Store open() {
        return SqlStores.url(url, null, null, options);
    }

    /** The same tables as a new user, who may do anything to them. */
    TestDatabase asNewUser(int connectionLimit) throws SQLException {
        if (kind == TestDatabases.Kind.POSTGRES) {
            execute(
                    "CREATE USER #user PASSWORD 'secret' CONNECTION LIMIT " + connectionLimit,
                    "GRANT ALL ON SCHEMA public TO #user");
        } else {
            execute(
                    "CREATE USER #user@'127.0.0.1' IDENTIFIED BY 'secret' WITH MAX_USER_CONNECTIONS " + connectionLimit,
                    "GRANT ALL ON savetick.* TO #user@'127.0.0.1'");
        }
        return at(url.replaceAll("&password=\\w+", "").replaceFirst("user=\\w+", named("user=#user&password=secret")));
    }

    Connection connect() throws SQLException {
        if (kind != TestDatabases.Kind.SQLITE) {
            return new ServerUrl(url, null, null, options.timeout()).connect(url);
        }
        SQLiteDataSource source = new SQLiteDataSource();
        source.setUrl(url);
        return source.getConnection();
    }

    /** In all SQL here, # stands for the table prefix. */
    String named(String sql) {
        return sql.replace("#", options.tablePrefix());
    }

    void execute(String... statements) throws SQLException {
        try (Connection connection = connect()) {
            for (String sql : statements) {
                Sql.execute(connection, named(sql));
            }
        }
    }

    List<String> select(String sql) throws SQLException {
        try (Connection connection = connect()) {
            return Sql.texts(connection, named(sql));
        }
    }

    List<String> tables() throws SQLException {
        String sql = kind == TestDatabases.Kind.SQLITE
                ? "SELECT name FROM sqlite_master WHERE type = 'table'"
                : "SELECT table_name FROM information_schema.tables";
        return select(sql).stream()
                .filter(name -> name.startsWith(options.tablePrefix()))
                .toList();
    }
}
