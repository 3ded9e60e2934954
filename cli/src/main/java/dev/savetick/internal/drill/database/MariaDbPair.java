package dev.savetick.internal.drill.database;

import dev.savetick.internal.drill.system.DrillException;
import dev.savetick.internal.drill.system.Waiting;
import java.util.List;
import java.util.stream.Stream;

/**
 * A primary and a semisynchronous replica. In a switchover the primary is made read-only, which does not bind the
 * drill's privileged user, and it keeps its connections. New ones go to the replica, which is promoted once it has
 * caught up. A second later the old primary, still running, is loaded with a dump of the new one and follows it.
 */
final class MariaDbPair implements Database {
    private static final long DETACHED_MILLIS = 1000;
    private static final List<String> OPTIONS = List.of(
            "--log-bin=binlog",
            "--relay-log=relaylog",
            "--log-slave-updates",
            "--binlog-format=ROW",
            "--sync-binlog=1",
            "--rpl-semi-sync-slave-enabled=ON",
            "--rpl-semi-sync-master-wait-point=AFTER_SYNC",
            "--rpl-semi-sync-master-timeout=86400000",
            // A release that writes to the replica must fail the check, and not stop the replication.
            "--slave-exec-mode=IDEMPOTENT");

    private final Site site;
    private volatile MariaDbNode primary;
    private MariaDbNode replica;

    MariaDbPair(Site site) {
        this.site = site;
        primary = start("first", 1);
        replica = start("second", 2);
        attachReplica();
    }

    @Override
    public String url(int seat) {
        return primary.url();
    }

    @Override
    public boolean canSwitchOver() {
        return true;
    }

    @Override
    public void switchOver() {
        MariaDbNode demoted = primary;
        try (Operator old = new Operator(demoted.url());
                Operator next = new Operator(replica.url())) {
            old.run("SET GLOBAL read_only = ON");
            String position = old.value("SELECT @@gtid_binlog_pos");
            await("catch up", next, "SELECT MASTER_GTID_WAIT('" + position + "', 1)", "0");
            next.run("STOP SLAVE", "RESET SLAVE ALL", "SET GLOBAL read_only = OFF");
            primary = replica;
            replica = demoted;
            old.run("SET GLOBAL rpl_semi_sync_master_enabled = OFF");
        }
        Waiting.sleep(DETACHED_MILLIS);
        attachReplica();
    }

    @Override
    public void close() {
        site.close();
    }

    private MariaDbNode start(String name, int serverId) {
        MariaDbNode node = new MariaDbNode(site, name);
        node.create();
        node.start(
                Stream.concat(OPTIONS.stream(), Stream.of("--server-id=" + serverId))
                        .toList(),
                MariaDbNode.READY);
        return node;
    }

    private void attachReplica() {
        try (Operator source = new Operator(primary.url());
                Operator follower = new Operator(replica.url())) {
            follower.run("SET GLOBAL read_only = ON", "RESET MASTER");
            replica.loadDumpOf(primary);
            source.run("SET GLOBAL rpl_semi_sync_master_enabled = ON");
            follower.run(primary.changeMasterToThis(), "START SLAVE");
            await("connect", source, "SHOW STATUS LIKE 'Rpl_semi_sync_master_clients'", "1");
            await("become semisynchronous", source, "SHOW STATUS LIKE 'Rpl_semi_sync_master_status'", "ON");
        }
    }

    private static void await(String what, Operator node, String query, String answer) {
        if (!Waiting.until(() -> node.value(query).equals(answer))) {
            throw new DrillException("The replica did not " + what + ".");
        }
    }
}
