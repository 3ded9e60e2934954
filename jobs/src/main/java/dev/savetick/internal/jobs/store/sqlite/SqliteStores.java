package dev.savetick.internal.jobs.store.sqlite;

import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.StoreException;
import dev.savetick.internal.jobs.store.StoreOptions;
import dev.savetick.internal.jobs.store.sql.Backend;
import dev.savetick.internal.jobs.store.sql.BatchWriter;
import dev.savetick.internal.jobs.store.sql.Connections;
import dev.savetick.internal.jobs.store.sql.Deadline;
import dev.savetick.internal.jobs.store.sql.Dialect;
import dev.savetick.internal.jobs.store.sql.Errors;
import dev.savetick.internal.jobs.store.sql.KeptConnections;
import dev.savetick.internal.jobs.store.sql.Schema;
import dev.savetick.internal.jobs.store.sql.Secrets;
import dev.savetick.internal.jobs.store.sql.Sql;
import dev.savetick.internal.jobs.store.sql.SqlStore;
import dev.savetick.internal.jobs.store.sql.Tables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts a SQLite store together: one writer that callers share, and readers that never wait for it. */
public final class SqliteStores {
    static final Errors ERRORS = new Errors(SqliteDialect::sort, new Secrets("", null));

    private SqliteStores() {}

    public static Store open(Path path, StoreOptions options) {
        Backend unguarded = backend(options);
        SqliteFile file = new SqliteFile(path.toAbsolutePath(), options);
        NativeLibrary.load();
        file.checkPath();
        LiveFile.repairIfOpen(file.path());
        try {
            // Windows would also refuse the guard its look at the index, whose locked bytes cannot be read there.
            if (!prepare(unguarded, file) || !OpenFile.hasIdentity(file.path())) {
                return new UnguardedStore(assemble(file, null, file::writer), file);
            }
            return guarded(file, file::writer);
        } catch (SQLException | IOException | StoreException error) {
            StoreException explained = ERRORS.explain(error);
            String message = "Cannot open " + file.path() + ". " + explained.getMessage();
            throw explained.isPermanent()
                    ? StoreException.permanent(message, explained.getCause())
                    : StoreException.passing(message, explained.getCause());
        }
    }

    public static void dropTables(Path path, StoreOptions options) {
        Backend backend = backend(options);
        if (Files.exists(path)) {
            NativeLibrary.load();
            try (Connection connection = new SqliteFile(path.toAbsolutePath(), options).connect(false)) {
                new Schema(backend).drop(connection);
            } catch (SQLException error) {
                throw backend.errors().explain(error);
            }
        }
    }

    private static Backend backend(StoreOptions options) {
        Dialect dialect = new SqliteDialect(new Tables(options.tablePrefix()), null);
        return new Backend(dialect, ERRORS, options);
    }

    static Store guarded(SqliteFile file, Connections.Opener writerOpener) throws IOException, SQLException {
        return LiveFile.join(
                file, live -> new GuardedStore(live, file, () -> assemble(file, live.guard(), writerOpener)));
    }

    static Store assemble(SqliteFile file, @Nullable Guard guard, Connections.Opener writerOpener) {
        SqliteDialect dialect = new SqliteDialect(new Tables(file.options().tablePrefix()), guard);
        Backend backend = new Backend(dialect, ERRORS, file.options());
        KeptConnections writer = new KeptConnections(1, Connections.opening(writerOpener));
        KeptConnections readers =
                new KeptConnections(backend.options().connections(), Connections.opening(file::reader));
        KeptConnections reservedReader = new KeptConnections(1, Connections.opening(file::reader));
        BatchWriter batches = new BatchWriter(backend, writer);
        GroupCommit commits = new GroupCommit(
                writes -> {
                    try {
                        return batches.write(writes);
                    } finally {
                        dialect.releaseLock();
                    }
                },
                backend.options().timeout());
        return new SqlStore(
                backend,
                new SqlStore.Lane(readers, writes -> commits.write(writes, false)),
                new SqlStore.Lane(reservedReader, writes -> commits.write(writes, true)),
                () -> List.of(readers, reservedReader, writer).forEach(KeptConnections::close));
    }

    /**
     * Looks before it changes anything, even the journal mode, so that a file which is refused stays as it was. False
     * for a file without a log, such as a backup that is only read.
     */
    private static boolean prepare(Backend backend, SqliteFile file) throws SQLException {
        Schema schema = new Schema(backend);
        StoreOptions.Access access = backend.options().access();
        try (Connection connection = file.connect(access == StoreOptions.Access.CREATE)) {
            SqliteVersion.parse(Sql.text(connection, "SELECT sqlite_version()")).check();
            boolean create = schema.needsCreation(connection);
            if (access != StoreOptions.Access.READ_ONLY) {
                Sql.execute(connection, "PRAGMA synchronous = FULL");
                new WriteTurns()
                        .take(
                                connection,
                                "PRAGMA journal_mode = WAL",
                                Deadline.after(Schema.timeout(backend.options())));
                if (!Sql.text(connection, "PRAGMA journal_mode").equals("wal")) {
                    throw StoreException.permanent("It cannot have a write-ahead log. Move it to a local disk.", null);
                }
            }
            if (create) {
                schema.prepare(connection);
            }
            return Sql.text(connection, "PRAGMA journal_mode").equals("wal");
        }
    }
}
