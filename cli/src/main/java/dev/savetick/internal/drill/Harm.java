package dev.savetick.internal.drill;

import dev.savetick.internal.drill.database.Database;

/** The kinds of fault that a drill causes. */
public enum Harm {
    /** SIGKILL for a server, which is then replaced. */
    KILL,
    /** SIGSTOP for a server, often for longer than its lease. */
    PAUSE,
    /** A server gets almost no time to close, so it may leave a recovery file to its replacement. */
    HURRIED_CLOSE,
    CUT_BEFORE_COMMIT,
    CUT_AFTER_COMMIT,
    LATE_COMMIT,
    /** One of the three above on an encrypted connection, where it hits any request. */
    BLIND_CUT,
    /** What {@link Database#crash} does. */
    DATABASE_CRASH,
    /** The database ends all of one server's connections, several times running. */
    KILLED_CONNECTIONS,
    /** The first host in a server's URL goes away and returns, and then the second. */
    HOST_FAILOVER,
    /** What {@link Database#switchOver} does. */
    SWITCHOVER,
    /** What {@link FileFaults#copy} does. */
    FILES_COPIED,
    /** What {@link FileFaults#delete} does. */
    FILES_DELETED,
    /** What {@link FileFaults#deleteLog} does. */
    LOG_DELETED
}
