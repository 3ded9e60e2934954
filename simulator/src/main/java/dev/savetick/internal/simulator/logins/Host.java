package dev.savetick.internal.simulator.logins;

import dev.savetick.Logins;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Server;
import dev.savetick.internal.simulator.world.World;
import java.time.Duration;
import java.util.List;

/** The glue of one server. Every second machine has regions, as Folia does, of which each may touch only its own players. */
final class Host {
    private static final int NOWHERE = -1;

    final Server server;
    final Logins<Connection, Pack> logins;
    private final World world;
    private final boolean hasRegions;
    private int region = NOWHERE;
    private long lagsUntil;

    Host(World world, Server server, boolean behindProxy) {
        this.world = world;
        this.server = server;
        hasRegions = server.machine().index() % 2 == 1;
        logins = server.profiles(Pack.TYPE)
                .logins((Connection it) -> it.key, (it, why) -> quit(touched(it)))
                .bind((pack, it) -> new Pack(List.copyOf(touched(it).inventory)), (pack, it) -> {
                    touched(it).inventory.clear();
                    it.inventory.addAll(pack.items());
                })
                .on(this::later, this::owns)
                .joinWithin(Duration.ofMillis(world.setup().tuning().leaseMillis()));
        if (behindProxy) {
            logins.behindProxy(it -> touched(it).frozen = true);
        }
    }

    boolean isUp() {
        return server.isAlive() && !server.hasBegunToClose();
    }

    boolean owns(Connection connection) {
        return !hasRegions || region == connection.region;
    }

    /** Its regions run no task for that long. */
    boolean lag(long millis) {
        lagsUntil = world.now() + millis;
        return hasRegions;
    }

    void in(Connection connection, Runnable work) {
        int outer = region;
        region = connection.region;
        work.run();
        region = outer;
    }

    void quit(Connection connection) {
        if (connection.online && server.isAlive()) {
            connection.online = false;
            in(connection, () -> logins.gone(connection));
        }
    }

    /** A task for a player who has left is dropped. */
    private void later(Connection connection, Runnable task) {
        world.after(Math.max(world.setup().tickMillis(), lagsUntil - world.now()), () -> {
            if (connection.online && server.isAlive()) {
                in(connection, task);
            }
        });
    }

    private Connection touched(Connection connection) {
        world.require(
                owns(connection),
                Invariant.GAME_STATE_IS_IN_STEP,
                () -> connection + " was touched outside its region.");
        return connection;
    }
}
