package dev.savetick.internal.jobs.store.sql;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;

/** The dialect of a database server, whose settings Savetick does not own. */
public interface ServerDialect extends Dialect {
    /** Puts a connection's settings back. */
    interface Undo {
        Undo NOTHING = () -> {};

        void run() throws SQLException;
    }

    /** Gives a connection the session settings that all calls need. */
    Undo configure(Connection connection) throws SQLException;

    /** Throws if the server says that it is read-only, unless this store only reads. */
    void requirePrimary(Connection connection) throws SQLException;

    /** Throws if this store's tables exist where the user does not see them. */
    default void refuseHiddenTables(Connection connection) throws SQLException {}

    /** This dialect, held to the very tables that the connection sees. */
    default ServerDialect boundToTables(Connection connection) throws SQLException {
        return this;
    }

    Fault sort(SQLException error);

    /** The server's settings under which a crash can lose a commit, each as {@code name=value}. */
    List<String> unsafeSettings(Connection connection) throws SQLException;
}
