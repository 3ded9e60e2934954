package dev.savetick.internal.simulator.accounts;

import dev.savetick.Session;
import dev.savetick.internal.simulator.world.Server;
import dev.savetick.internal.simulator.world.World;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;

/** One session, and every state that the game has given it. */
final class Visit {
    final Key key;
    final Server server;
    final Session<Account> session;
    final Key.Window since;
    final List<State> states = new ArrayList<>();
    final Map<String, Long> pinnedMarks = new HashMap<>();
    final Hooks hooks;
    int erasuresAtLoad = -1;
    /** The damaged version from which the load fell back, or 0. */
    long skippedVersion;

    Visit(World world, Key key, Server server, Session<Account> session) {
        this.key = key;
        this.server = server;
        this.session = session;
        since = key.watch();
        hooks = new Hooks(world, this);
    }

    boolean isPlaying() {
        return server.isAlive() && !states.isEmpty() && session.isOpen();
    }

    State state() {
        return states.get(states.size() - 1);
    }

    /** For the session's update functions. */
    Account change(Account value, long mark, long points) {
        states.add(state().marked(mark));
        return value.changed(mark, points);
    }

    boolean pinned(String label, Account value) {
        return Objects.equals(pinnedMarks.get(label), value.mark());
    }

    /** A test of whether the present state, or a later one, has been stored. What was loaded counts as stored. */
    BooleanSupplier isStoredFromNow() {
        int from = states.size() - 1;
        return () ->
                from == 0 || since.saw(it -> states.subList(from, states.size()).contains(it.state()));
    }

    @Override
    public String toString() {
        return "the session of " + key + " on " + server.machine().name();
    }
}
