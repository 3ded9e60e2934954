package dev.savetick.internal.simulator.faulty;

import dev.savetick.Session;
import dev.savetick.internal.model.Moment;
import dev.savetick.internal.simulator.world.Server;

/** One session of the faulty game, and what its host has done and heard. */
final class Stay {
    final Server server;
    final Session<Trader> session;

    /** The accepted updates up to the last one that left the value valid. */
    long validPlays;

    /** Since when the value has been invalid without the host hearing of it. */
    long silentSince = Moment.NEVER;

    /** Whether a callback of its own has hung, which may cost it anything unsaved. */
    boolean hung;

    boolean leaving;

    Stay(Server server, Session<Trader> session) {
        this.server = server;
        this.session = session;
    }

    boolean isPlaying() {
        return server.isAlive() && session.isOpen();
    }
}
