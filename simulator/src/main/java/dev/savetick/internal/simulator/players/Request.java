package dev.savetick.internal.simulator.players;

import dev.savetick.internal.simulator.world.Server;
import dev.savetick.internal.simulator.world.World;

/** Who asked an engine for something, and how the player stood then. */
record Request(Server server, StoredHistory player, long at, long onClock, int erasures, int seizures) {
    static Request of(World world, Server server, StoredHistory player) {
        return new Request(
                server,
                player,
                world.now(),
                server.machine().clockMillis(),
                player.erasures,
                player.seizedEpochs.size());
    }

    boolean outlivedErasure() {
        return player.erasures != erasures;
    }

    boolean metLock() {
        return player.holder != null || player.lockMovedAt >= at;
    }
}
