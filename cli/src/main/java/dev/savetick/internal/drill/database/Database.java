package dev.savetick.internal.drill.database;

import java.util.random.RandomGenerator;

/** Where a drill runs. Closing it stops and deletes whatever it started. Only {@link #url} is thread-safe. */
public interface Database extends AutoCloseable {
    /** The JDBC URL, with its password, that the server in this seat should use just now. */
    String url(int seat);

    /** Only a database that the drill started itself is ever harmed. */
    default boolean canCrash() {
        return false;
    }

    /** Kills the database, or one of its nodes, and returns when it is whole again. */
    default void crash(RandomGenerator random) {
        throw new UnsupportedOperationException("The drill did not start this database.");
    }

    default boolean canSwitchOver() {
        return false;
    }

    /** Swaps the roles of a primary and its replica, and returns when the new replica follows. */
    default void switchOver() {
        throw new UnsupportedOperationException("The drill started no replica.");
    }

    /** Does nothing where closing deletes everything. */
    default void dropTables(String tablePrefix) {}

    @Override
    void close();
}
