package dev.savetick.internal.jobs.store.mariadb;

import dev.savetick.internal.jobs.store.sql.Fault;
import dev.savetick.internal.jobs.store.sql.HandshakeFaults;
import java.sql.SQLException;

/** Sorts the errors of MariaDB and MySQL by their numbers, as most share one SQLSTATE. */
public final class MariaDbFaults {
    private MariaDbFaults() {}

    public static Fault sort(SQLException error) {
        return HandshakeFaults.sort(error).orElseGet(() -> byNumber(error));
    }

    private static Fault byNumber(SQLException error) {
        if (error.getClass().getSimpleName().equals("PacketTooBigException")) {
            return Fault.TOO_LARGE;
        }
        return switch (error.getErrorCode()) {
            // A changed row, a table made or changed meanwhile, a duplicate key, a deadlock or failed certification.
            case 1020, 1050, 1412, 1062, 1213, 3101 -> Fault.RACE;
            case 1205 -> Fault.LOCKED;
            case 1047, 1053, 1927, 4031 -> Fault.UNREACHABLE;
            case 1040, 1203, 1226 -> Fault.CONNECTION_LIMIT;
            case 1290, 1792, 1836 -> Fault.READ_ONLY;
            case 1021, 1114 -> Fault.FULL;
            case 1045, 1130, 1698 -> Fault.LOGIN;
            case 1046, 1049 -> Fault.NO_DATABASE;
            case 1044, 1142, 1143, 1227 -> Fault.DENIED;
            case 1146 -> Fault.NO_TABLE;
            case 1153, 1301 -> Fault.TOO_LARGE;
            case 1665 -> Fault.STATEMENT_LOG;
            default -> Fault.ofState(error);
        };
    }
}
