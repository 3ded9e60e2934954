package dev.savetick.internal.jobs.store.connect;

import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.StoreException;
import dev.savetick.internal.jobs.store.StoreOptions;
import dev.savetick.internal.jobs.store.mariadb.MariaDbDialect;
import dev.savetick.internal.jobs.store.mariadb.MariaDbFaults;
import dev.savetick.internal.jobs.store.postgres.PostgresDialect;
import dev.savetick.internal.jobs.store.postgres.PostgresFaults;
import dev.savetick.internal.jobs.store.sql.Backend;
import dev.savetick.internal.jobs.store.sql.BatchWriter;
import dev.savetick.internal.jobs.store.sql.Connections;
import dev.savetick.internal.jobs.store.sql.Deadline;
import dev.savetick.internal.jobs.store.sql.Errors;
import dev.savetick.internal.jobs.store.sql.Fault;
import dev.savetick.internal.jobs.store.sql.KeptConnections;
import dev.savetick.internal.jobs.store.sql.Schema;
import dev.savetick.internal.jobs.store.sql.Secrets;
import dev.savetick.internal.jobs.store.sql.ServerDialect;
import dev.savetick.internal.jobs.store.sql.SqlStore;
import dev.savetick.internal.jobs.store.sql.Warnings;
import dev.savetick.internal.jobs.store.sqlite.SqliteUrl;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import javax.sql.DataSource;

/** Puts a store on a database server together. */
final class ServerStores {
    private final Backend backend;
    private final ServerDialect dialect;

    private ServerStores(ServerDialect dialect, Secrets secrets, StoreOptions options) {
        this.dialect = dialect;
        this.backend = new Backend(dialect, new Errors(dialect::sort, secrets), options);
    }

    static Store open(ServerUrl url, StoreOptions options) {
        Failover hosts = new Failover(url);
        ServerStores server =
                visit(firstContact(hosts, options), url.errors().secrets(), options, ServerStores::prepare);
        OwnPool pool = new OwnPool(
                anyHost -> hosts.connect(anyHost, connection -> enter(server.dialect, connection)),
                server.backend.errors(),
                server.writes());
        return server.assemble(pool.forWork(), pool.forHeartbeat(), new Watchdog(), pool::close);
    }

    static Store open(DataSource hostsOwn, StoreOptions options) {
        Secrets secrets = new Secrets("", null);
        Optional<Path> file = once(hostsOwn::getConnection, secrets, options, SqliteUrl::fileBehind);
        if (file.isPresent()) {
            return SqlStores.sqlite(file.get(), options);
        }
        ServerStores server = visit(hostsOwn::getConnection, secrets, options, ServerStores::prepare);
        Watchdog watchdog = new Watchdog();
        Connections pool = new PooledConnections(hostsOwn::getConnection, server.dialect::configure, watchdog);
        KeptConnections kept = new KeptConnections(1, pool);
        return server.assemble(pool, kept, watchdog, kept::close);
    }

    static void dropTables(ServerUrl url, StoreOptions options) {
        visit(firstContact(new Failover(url), options), url.errors().secrets(), options, (server, connection) -> {
            new Schema(server.backend).drop(connection);
            return server;
        });
    }

    /** For errors that come before the kind of server is known. PostgreSQL's have no number. */
    static Fault sortForAnyServer(SQLException error) {
        return error.getErrorCode() == 0 ? PostgresFaults.sort(error) : MariaDbFaults.sort(error);
    }

    private interface Errand {
        ServerStores run(ServerStores server, Connection connection) throws SQLException;
    }

    private static Connections.Opener firstContact(Failover hosts, StoreOptions options) {
        return () -> hosts.connect(
                true,
                connection -> enter(recognise(connection, options), connection).run());
    }

    /** Finds out which server this is, and runs an errand on the same connection. */
    private static ServerStores visit(Connections.Opener opener, Secrets secrets, StoreOptions options, Errand errand) {
        return once(opener, secrets, options, connection -> {
            ServerDialect dialect = recognise(connection, options);
            ServerDialect.Undo session = enter(dialect, connection);
            ServerStores server = errand.run(new ServerStores(dialect, secrets, options), connection);
            session.run();
            return server;
        });
    }

    private static ServerDialect.Undo enter(ServerDialect dialect, Connection connection) throws SQLException {
        ServerDialect.Undo session = dialect.configure(connection);
        dialect.requirePrimary(connection);
        return session;
    }

    private static <T> T once(Connections.Opener opener, Secrets secrets, StoreOptions options, Backend.Work<T> work) {
        try (Watchdog watchdog = new Watchdog();
                Connections.Loan loan = new PooledConnections(opener, PooledConnections.Setup.NONE, watchdog)
                        .borrow(Deadline.after(Schema.timeout(options)))) {
            T result = work.run(loan.connection());
            loan.markSound();
            return result;
        } catch (SQLException | RuntimeException error) {
            throw new Errors(ServerStores::sortForAnyServer, secrets).explain(error);
        }
    }

    private static ServerDialect recognise(Connection connection, StoreOptions options) throws SQLException {
        String product = connection.getMetaData().getDatabaseProductName();
        return switch (product) {
            case "PostgreSQL" -> PostgresDialect.of(connection, options);
            case "MariaDB", "MySQL" -> MariaDbDialect.of(connection, options);
            default ->
                throw StoreException.permanent(
                        "Savetick cannot use " + product + ". Use SQLite, PostgreSQL, MariaDB or MySQL.", null);
        };
    }

    private ServerStores prepare(Connection connection) throws SQLException {
        dialect.refuseHiddenTables(connection);
        new Schema(backend).prepare(connection);
        List<String> unsafe = dialect.unsafeSettings(connection);
        if (!unsafe.isEmpty() && writes()) {
            Warnings.log("The database server runs with " + String.join(" and ", unsafe) + ", so a crash can lose"
                    + " saves that it has acknowledged. Have it sync every commit to disk.");
        }
        return new ServerStores(
                dialect.boundToTables(connection), backend.errors().secrets(), backend.options());
    }

    private boolean writes() {
        return backend.options().access() != StoreOptions.Access.READ_ONLY;
    }

    private Store assemble(Connections pool, Connections heartbeat, Watchdog watchdog, Runnable close) {
        Connections main = Connections.limited(backend.options().connections(), pool);
        Store store = new SqlStore(backend, lane(main, watchdog), lane(heartbeat, watchdog), () -> {
            close.run();
            watchdog.close();
        });
        try {
            if (writes()) {
                take(heartbeat);
                requireSecondConnection(main);
            }
        } catch (StoreException refused) {
            store.close();
            throw refused;
        }
        return store;
    }

    private void requireSecondConnection(Connections main) {
        try {
            take(main);
        } catch (StoreException refused) {
            throw StoreException.passing(
                    "Savetick needs at least two connections, and got only one. Make the pool larger, or raise the"
                            + " limit of the database user. " + refused.getMessage(),
                    refused.getCause());
        }
    }

    private void take(Connections connections) {
        backend.call(connections, backend.options().timeout(), connection -> true);
    }

    /** A read is bounded by the socket's timeout alone, so that a large one goes on for as long as rows arrive. */
    private SqlStore.Lane lane(Connections source, Watchdog watchdog) {
        Connections connections = timed(source);
        return new SqlStore.Lane(connections, new BatchWriter(backend, watchdog.watch(connections))::write);
    }

    private static Connections timed(Connections source) {
        return deadline -> {
            Connections.Loan loan = source.borrow(deadline);
            try {
                loan.connection().setNetworkTimeout(Runnable::run, deadline.millisLeft());
                return loan;
            } catch (SQLException | RuntimeException error) {
                loan.close();
                throw error;
            }
        };
    }
}
