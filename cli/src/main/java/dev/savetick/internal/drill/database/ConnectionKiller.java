package dev.savetick.internal.drill.database;

import dev.savetick.internal.drill.system.DrillException;
import dev.savetick.internal.drill.system.Relay;
import dev.savetick.internal.drill.system.ServerAddress;
import java.util.List;
import java.util.Set;

/**
 * Has the database end the connections that come from one of the drill's relays, and no others. It knows them by their
 * user, address and port. Where a pooler or an address translation hides those, it ends none.
 */
public final class ConnectionKiller implements AutoCloseable {
    /** Each row is a session's id, its client as {@code host:port}, and the id of the session that asks. */
    private static final String POSTGRES_SESSIONS = """
            SELECT pid, concat(host(client_addr), ':', client_port), pg_backend_pid()
            FROM pg_stat_activity WHERE usename = session_user""";

    private static final String MYSQL_SESSIONS = """
            SELECT id, host, connection_id()
            FROM information_schema.processlist WHERE user = substring_index(user(), '@', 1)""";

    private record Session(long id, String client, boolean isOwn) {
        boolean comesFrom(String host, Set<Integer> ports) {
            return ports.stream().anyMatch(port -> client.equals(host + ":" + port));
        }

        String host() {
            return client.substring(0, Math.max(0, client.lastIndexOf(':')));
        }
    }

    private final String url;
    private final boolean postgres;
    private final Relay ownRelay;
    private final Operator operator;

    /** Its own connection goes through a relay too, to learn how the database sees one. */
    public ConnectionKiller(String url) {
        this.url = url;
        postgres = url.startsWith("jdbc:postgresql:");
        ownRelay = new Relay(() -> ServerAddress.of(url));
        try {
            operator = new Operator(ServerAddress.through(ownRelay, url));
        } catch (DrillException error) {
            ownRelay.close();
            throw error;
        }
    }

    public static boolean worksOn(String url) {
        try (ConnectionKiller killer = new ConnectionKiller(url)) {
            return !killer.sessionsFrom(killer.ownRelay).isEmpty();
        } catch (DrillException noListOfSessions) {
            return false;
        }
    }

    /** Returns how many it ended. */
    public int kill(Relay relay) {
        int killed = 0;
        for (Session session : sessionsFrom(relay)) {
            killed += end(session.id()) ? 1 : 0;
        }
        return killed;
    }

    @Override
    public void close() {
        try (ownRelay) {
            operator.close();
        }
    }

    /** The ports are read last: one that the relay holds now cannot belong to anybody else's live session. */
    private List<Session> sessionsFrom(Relay relay) {
        List<Session> sessions = operator.rows(postgres ? POSTGRES_SESSIONS : MYSQL_SESSIONS).stream()
                .map(row -> new Session(
                        Long.parseLong(row.get(0)), row.get(1), row.get(0).equals(row.get(2))))
                .toList();
        Set<Integer> ownPorts = ownRelay.portsConnectedTo(ServerAddress.of(url));
        Set<Integer> ports = relay.portsConnectedTo(ServerAddress.of(url));
        return sessions.stream()
                .filter(own -> own.isOwn() && own.comesFrom(own.host(), ownPorts))
                .flatMap(own -> sessions.stream().filter(session -> session.comesFrom(own.host(), ports)))
                .toList();
    }

    private boolean end(long id) {
        try {
            operator.run(postgres ? "SELECT pg_terminate_backend(" + id + ")" : "KILL CONNECTION " + id);
            return true;
        } catch (DrillException endedMeanwhile) {
            return false;
        }
    }
}
