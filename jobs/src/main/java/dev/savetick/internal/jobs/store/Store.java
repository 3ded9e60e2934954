package dev.savetick.internal.jobs.store;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that the protocol needs from a database. Calls block, end within a timeout, and may come from any thread. A read
 * sees every write that was reported as applied before it began, and nothing that is not durable; it throws {@link
 * StoreException} when it cannot.
 */
public interface Store extends AutoCloseable {
    /** What to say of one of {@link #tablesWithoutKey}. */
    String LOST_KEY =
            "This table has lost its primary key, as happens when a dump is restored only in part, so its rows could be doubled. Restore the whole dump, or add a primary key on row_key.";

    /** The rows that exist among {@code keys}. Rows of one call need not come from one moment. */
    Map<RowKey, Row> read(Collection<RowKey> keys);

    /** Rows in key order, from one moment. Fewer than the limit means that the range holds no more. */
    List<Row> scan(Scan scan);

    long count(Range range);

    /**
     * Applies independent writes as if one after another, in as few transactions as it can, and answers for each. It
     * never throws, and one bad write fails alone.
     */
    List<WriteResult> write(List<Write> writes);

    /** The store's own clock, in milliseconds since 1970. */
    long nowMillis();

    /** The same store through a connection that other work cannot occupy. Closed with this one. */
    default Store reserved() {
        return this;
    }

    /** The names of the tables that would take two rows with one key. */
    default List<String> tablesWithoutKey() {
        return List.of();
    }

    /** Fills an empty file with the whole database as it was at one moment. It takes as long as that needs. */
    default void copyTo(Path emptyFile) {
        throw StoreException.permanent(
                "Only a SQLite database can be backed up this way. Use pg_dump for PostgreSQL, mariadb-dump"
                        + " --single-transaction for MariaDB, mysqldump --single-transaction for MySQL, or Savetick's"
                        + " export for any database.",
                null);
    }

    @Override
    void close();

    default @Nullable Row read(RowKey key) {
        return read(List.of(key)).get(key);
    }

    default WriteResult write(Write write) {
        return write(List.of(write)).get(0);
    }
}
