package dev.savetick.internal.drill.database;

import dev.savetick.internal.drill.system.Relay;
import dev.savetick.internal.drill.system.ServerAddress;
import dev.savetick.internal.drill.system.Waiting;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * A primary and a standby. In a crash the standby is first cut off for a second, so that it lacks whatever the primary
 * did not wait for. Then the primary dies, the standby is promoted, and a fresh copy becomes the next standby.
 */
final class PostgresPair implements Database {
    private static final long LAG_MILLIS = 1000;

    private final Site site;
    private final List<String> settings;
    private final Relay replication;
    private volatile PostgresNode primary;
    private PostgresNode standby;

    PostgresPair(Site site, boolean synchronous) {
        this.site = site;
        settings = synchronous ? List.of("synchronous_standby_names=*") : List.of();
        primary = new PostgresNode(site, "first");
        standby = new PostgresNode(site, "second");
        primary.create();
        primary.start(settings);
        replication = new Relay(() -> ServerAddress.of(primary.url()));
        try {
            standby.follow(primary, replication, settings);
        } catch (RuntimeException error) {
            close();
            throw error;
        }
    }

    @Override
    public String url(int seat) {
        return primary.url();
    }

    @Override
    public boolean canCrash() {
        return true;
    }

    @Override
    public void crash(RandomGenerator random) {
        PostgresNode fallen = primary;
        replication.block();
        Waiting.sleep(LAG_MILLIS);
        fallen.abort();
        standby.promote();
        primary = standby;
        standby = fallen;
        replication.unblock();
        standby.follow(primary, replication, settings);
    }

    @Override
    public void close() {
        try (site;
                replication) {
            standby.abort();
            primary.abort();
        }
    }
}
