package dev.savetick.internal.jobs.store.postgres;

import dev.savetick.internal.jobs.store.sql.Fault;
import dev.savetick.internal.jobs.store.sql.HandshakeFaults;
import java.sql.SQLException;
import java.util.Objects;

/** Sorts PostgreSQL's errors by SQLSTATE. */
public final class PostgresFaults {
    private PostgresFaults() {}

    public static Fault sort(SQLException error) {
        return HandshakeFaults.sort(error).orElseGet(() -> byState(error));
    }

    private static Fault byState(SQLException error) {
        return switch (Objects.requireNonNullElse(error.getSQLState(), "")) {
            // The last two come from creating a table at the same moment as another client.
            case "23505", "42P07", "42710" -> Fault.RACE;
            case "55P03" -> Fault.LOCKED;
            case "25P03", "25P04", "57P01", "57P02", "57P03", "57P05" -> Fault.UNREACHABLE;
            case "53300" -> Fault.CONNECTION_LIMIT;
            case "25006" -> Fault.READ_ONLY;
            case "53100" -> Fault.FULL;
            case "08004" -> Fault.LOGIN;
            case "42501", "3F000" -> Fault.DENIED;
            case "42P01" -> Fault.NO_TABLE;
            default -> Fault.ofState(error);
        };
    }
}
