package dev.savetick.internal.jobs.store.sqlite;

import dev.savetick.internal.jobs.store.sql.Connections;
import dev.savetick.internal.jobs.store.sql.Sql;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;

/**
 * This process's hold on a database's files: two connections that outlive all others, and the watch on the files.
 *
 * <p>The last connection to close copies its log into the database and deletes whatever has the log's name. With a log
 * that is no longer the database's, that would destroy data. A read-only connection cannot do it, so one of those
 * closes last whenever the files are in doubt.
 */
final class Attachment {
    private static final Duration FOLD_WAIT = Duration.ofMillis(200);

    final FileWatch watch;
    private final Connection readOnly;
    private Connection maintainer;

    private Attachment(Connection maintainer, Connection readOnly, FileWatch watch) {
        this.maintainer = maintainer;
        this.readOnly = readOnly;
        this.watch = watch;
    }

    static Attachment open(SqliteFile file, OpenFile database) throws SQLException, IOException {
        Connection maintainer = file.maintainer();
        Connection readOnly = null;
        try {
            readOnly = file.readOnly();
            return new Attachment(maintainer, readOnly, new FileWatch(file.path(), database));
        } catch (SQLException | IOException error) {
            Connections.closeQuietly(maintainer);
            if (readOnly != null) {
                Connections.closeQuietly(readOnly);
            }
            throw error;
        }
    }

    /** For when a store that writes joins one that only reads. */
    void maintainWith(SqliteFile file) throws SQLException {
        Connection old = maintainer;
        maintainer = file.maintainer();
        Connections.closeQuietly(old);
    }

    /**
     * Copies the log into the database and empties it, through descriptors that follow both files wherever they are.
     * False if another process is in the way, as when it is doing the same.
     */
    boolean foldLog() throws SQLException {
        return checkpoint("TRUNCATE");
    }

    /** As {@link #foldLog}, but the log stays as it is, for a process that may have a new index of it. */
    boolean copyLog() throws SQLException {
        return checkpoint("FULL");
    }

    private boolean checkpoint(String mode) throws SQLException {
        Sql.execute(maintainer, "PRAGMA busy_timeout = " + FOLD_WAIT.toMillis());
        return Sql.text(maintainer, "PRAGMA wal_checkpoint(" + mode + ")").equals("0");
    }

    /** The database as this process's own log has it. */
    void copyTo(Path target) throws SQLException {
        SqliteFile.copy(readOnly, target);
    }

    /** With {@code tidy}, SQLite removes the log and the index unless another process uses them. */
    void close(boolean tidy) throws IOException {
        Connections.closeQuietly(tidy ? readOnly : maintainer);
        Connections.closeQuietly(tidy ? maintainer : readOnly);
        watch.close();
    }
}
