package dev.savetick.internal.jobs.store.sql;

import dev.savetick.internal.jobs.store.StoreException;
import java.sql.SQLException;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The kinds of database error, each with what the host should do about it. */
public enum Fault {
    /** A deadlock, a failed certification or a lost insert race. The transaction is gone and may be repeated. */
    RACE(false, "The database undid a transaction that raced with another. Try again."),
    LOCKED(false, "The database is locked by another client. If this lasts, look for a transaction left open."),
    UNREACHABLE(
            false,
            "The database did not answer. Check that it is running and not overloaded, and check the host and port"
                    + " in the URL."),
    READ_ONLY(
            false,
            "The database takes no writes, and its data may be stale. Point the URL at the primary server, or list all that can become it."),
    SESSION_CHANGED(
            false,
            "The driver or a proxy moved to another session in the middle of a call. If this lasts, have it keep each connection on one session."),
    STUCK_COMMIT(
            false,
            "Earlier commits are still waiting inside the database for a synchronous standby or replica that is down. Bring it back; saves wait until then."),
    CONNECTION_LIMIT(
            false,
            "The database allows no more connections. Each server needs at least two: raise the limit of the user or the server, or close other clients."),
    PASSWORD_NEEDS_TLS(
            true,
            "MySQL takes this user's password only over TLS or encrypted with its key. Turn TLS on with sslMode in the URL, or on a network that you trust add allowPublicKeyRetrieval=true."),
    SERVER_HAS_NO_TLS(
            true,
            "The driver requires TLS, and the database does not offer it. Turn TLS on in the database, or on a network that you trust put sslMode=disable in the URL (sslmode=disable for PostgreSQL, sslMode=DISABLED for Connector/J)."),
    HOST_OR_TLS_REFUSED(
            true,
            "The database refuses this user a connection without TLS from this machine. Turn TLS on with sslMode in the URL (sslmode for PostgreSQL), or allow the connection in the database."),
    CERTIFICATE(
            true,
            "The driver does not trust the database's certificate. Give it the certificate's issuer, and use the host name that the certificate has."),
    FULL(true, "The database's disk is full. Free some space; what was stored before is intact."),
    LOGIN(true, "The database refused the login. Check the user name and password, and that the user may connect."),
    NO_DATABASE(true, "The database that the URL names does not exist. Create it, or correct the URL."),
    DENIED(
            true,
            "The database user lacks a privilege. Grant it SELECT, INSERT, UPDATE and DELETE on Savetick's tables,"
                    + " and CREATE for the first start."),
    FILE(
            true,
            "The database file cannot be opened or written. Check its path and the permissions of it and its folder."),
    NO_TABLE(true, "One of Savetick's tables is missing. Restore the database from a backup."),
    DAMAGED(
            true,
            "The file is not a SQLite database, or it is damaged. Name another file, or restore this one from a"
                    + " backup."),
    TOO_LARGE(true, "A row is too large for the server. Raise max_allowed_packet to at least 4 MB."),
    STATEMENT_LOG(
            true, "The server logs statements, which rules out READ COMMITTED. Set binlog_format to ROW or MIXED."),
    REJECTED(
            true,
            "The database rejected a statement. Check its log, and any trigger or constraint added to the tables."),
    OTHER(false, "The database reported an error. If this lasts, check its log.");

    /** Stands in for a SQLSTATE, which survives the copying of an error. */
    private static final String OWN_STATE = "savetick:";

    private final boolean permanent;
    private final String advice;

    Fault(boolean permanent, String advice) {
        this.permanent = permanent;
        this.advice = advice;
    }

    /** Sorts an error by the standard class of its SQLSTATE. */
    public static Fault ofState(SQLException error) {
        String state = Objects.requireNonNullElse(error.getSQLState(), "");
        return switch (state.length() < 2 ? "08" : state.substring(0, 2)) {
            case "08" -> UNREACHABLE;
            // The MariaDB driver's word for a connection that it has replaced.
            case "25" -> state.equals("25S03") ? UNREACHABLE : OTHER;
            case "28" -> LOGIN;
            case "3D" -> NO_DATABASE;
            case "40" -> state.equals("40003") ? UNREACHABLE : RACE;
            case "0A", "22", "23", "42", "45", "54", "P0" -> REJECTED;
            default -> OTHER;
        };
    }

    /** An error of this kind that the store has noticed by itself. */
    public SQLException error(String detail) {
        return new SQLException(detail, OWN_STATE + name());
    }

    static Optional<Fault> raisedAs(SQLException error) {
        return Stream.of(values())
                .filter(fault -> (OWN_STATE + fault.name()).equals(error.getSQLState()))
                .findFirst();
    }

    /** Whether a single write can be the cause, so that the others of its batch may pass without it. */
    boolean mayBeOneWrite() {
        return this == LOCKED || this == FULL || this == TOO_LARGE || this == REJECTED || this == OTHER;
    }

    /** Whether the connection is of no further use. After a failover, a new one may find the new primary. */
    boolean spoilsConnection() {
        return mayBeOneConnection() || this == OTHER;
    }

    /** Whether another connection may do better at once. */
    boolean mayBeOneConnection() {
        return this == UNREACHABLE || this == READ_ONLY || this == SESSION_CHANGED;
    }

    StoreException describe(String detail, Throwable cause) {
        String message = advice + " (" + detail + ")";
        return permanent ? StoreException.permanent(message, cause) : StoreException.passing(message, cause);
    }
}
