package dev.savetick.internal.drill.database;

import java.util.List;
import java.util.random.RandomGenerator;

/** One PostgreSQL server. A crash is SIGKILL for all its processes, and a restart. */
final class SinglePostgres implements Database {
    private final Site site;
    private final PostgresNode node;

    SinglePostgres(Site site) {
        this.site = site;
        node = new PostgresNode(site, "postgres");
        node.create();
        node.start(List.of());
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
        node.start(List.of());
    }

    @Override
    public void close() {
        try (site) {
            node.abort();
        }
    }
}
