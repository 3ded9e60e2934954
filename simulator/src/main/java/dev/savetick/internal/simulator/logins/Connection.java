package dev.savetick.internal.simulator.logins;

import java.util.ArrayList;
import java.util.List;

/** One player on one server, with the inventory that the game changes without telling anybody. */
final class Connection {
    final String key;
    final List<Long> inventory = new ArrayList<>();
    final int region;
    Host host;
    boolean online = true;
    boolean frozen;

    Connection(String key, Host host, int region) {
        this.key = key;
        this.host = host;
        this.region = region;
    }

    boolean canPlay() {
        return online && !frozen && host.isUp();
    }

    @Override
    public String toString() {
        return key + " on " + host.server.machine().name();
    }
}
