package dev.savetick.internal.jobs.store.connect;

import dev.savetick.internal.jobs.store.sql.Connections;
import dev.savetick.internal.jobs.store.sql.Fault;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Connects to the first host of a URL that will do, and then stays with it for as long as it does. It never goes back
 * unasked: a primary that returns from a crash may take writes although it has been replaced.
 */
final class Failover {
    /** Makes a new connection ready, or throws because its host will not do. */
    interface Preparation {
        void apply(Connection connection) throws SQLException;
    }

    private static final int NONE = -1;

    private final ServerUrl url;
    private final int first;
    private volatile int current = NONE;

    Failover(ServerUrl url) {
        this.url = url;
        HostList hosts = url.hosts();
        first = hosts.balanced()
                ? ThreadLocalRandom.current().nextInt(hosts.urls().size())
                : 0;
    }

    /** Without {@code anyHost}, only the one that is in use. */
    Connection connect(boolean anyHost, Preparation preparation) throws SQLException {
        List<String> hosts = url.hosts().urls();
        int known = current;
        SQLException mostTelling = null;
        for (int step = 0; step < (anyHost ? hosts.size() : 1); step++) {
            int index = ((known == NONE ? first : known) + step) % hosts.size();
            try {
                Connection connection = connect(hosts.get(index), preparation);
                current = index;
                return connection;
            } catch (SQLException error) {
                if (index == known && url.errors().sort(error) == Fault.CONNECTION_LIMIT) {
                    throw error;
                } else if (mostTelling == null || weight(error) > weight(mostTelling)) {
                    mostTelling = error;
                }
            }
        }
        throw withHint(Objects.requireNonNull(mostTelling));
    }

    private Connection connect(String host, Preparation preparation) throws SQLException {
        Connection connection = url.connect(host);
        try {
            connection.setAutoCommit(true);
            preparation.apply(connection);
            return connection;
        } catch (SQLException | RuntimeException error) {
            Connections.closeQuietly(connection);
            throw error;
        }
    }

    /** That a host is down or is a replica is what a list is for, so any other refusal says more. */
    private int weight(SQLException error) {
        return switch (url.errors().sort(error)) {
            case UNREACHABLE -> 0;
            case READ_ONLY -> 1;
            default -> 2;
        };
    }

    private SQLException withHint(SQLException error) {
        return !url.hosts().hasUnusedHosts() || weight(error) == 2
                ? error
                : new SQLException(
                        "the URL declares its other hosts to be replicas; to fail over to them, use"
                                + " jdbc:mariadb:sequential:// or jdbc:mysql://...?failOverReadOnly=false; "
                                + error.getMessage(),
                        error.getSQLState(),
                        error.getErrorCode());
    }
}
