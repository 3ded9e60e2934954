package dev.savetick.internal.drill.database;

import java.util.List;
import java.util.random.RandomGenerator;

/** One MariaDB server. A crash is SIGKILL and a restart. */
final class SingleMariaDb implements Database {
    private final Site site;
    private final MariaDbNode node;

    SingleMariaDb(Site site) {
        this.site = site;
        node = new MariaDbNode(site, "mariadb");
        node.create();
        node.start(List.of(), MariaDbNode.READY);
    }

    @Override
    public String url(int seat) {
        return node.url();
    }

    @Override
    public boolean canCrash() {
        return true;
    }

    @Override
    public void crash(RandomGenerator random) {
        node.kill();
        node.start(List.of(), MariaDbNode.READY);
    }

    @Override
    public void close() {
        site.close();
    }
}
