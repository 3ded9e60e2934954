package dev.savetick.internal.drill.database;

import dev.savetick.internal.drill.system.DrillException;
import dev.savetick.internal.drill.system.Relay;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Three MariaDB nodes that all take writes, each from its own servers. A crash is SIGKILL for one: its servers move to
 * the next node, as behind a load balancer, until it has copied the cluster's state and rejoined.
 */
final class GaleraCluster implements Database {
    private static final int NODES = 3;
    private static final int NONE = -1;
    private static final String SYNCED = "Synchronized with group, ready for connections";
    private static final List<String> PROVIDERS = List.of(
            "/usr/lib/galera/libgalera_smm.so",
            "/usr/lib64/galera-4/libgalera_smm.so",
            "/usr/lib64/galera/libgalera_smm.so");

    private record Member(MariaDbNode node, String groupAddress, String catchUpAddress, String copyAddress) {}

    private final Site site;
    private final String provider = findProvider();
    private final List<Member> members;
    private volatile int down = NONE;

    GaleraCluster(Site site) {
        this.site = site;
        members = IntStream.range(0, NODES)
                .mapToObj(at -> new Member(new MariaDbNode(site, "node" + at), address(), address(), address()))
                .toList();
        members.get(0).node().create();
        start(members.get(0), List.of("--wsrep-new-cluster"));
        for (Member joiner : members.subList(1, NODES)) {
            joiner.node().createEmpty();
            start(joiner, List.of());
        }
    }

    @Override
    public String url(int seat) {
        int own = seat % NODES;
        return members.get(own == down ? (own + 1) % NODES : own).node().url();
    }

    @Override
    public boolean canCrash() {
        return true;
    }

    @Override
    public void crash(RandomGenerator random) {
        down = random.nextInt(NODES);
        Member victim = members.get(down);
        victim.node().kill();
        start(victim, List.of());
        down = NONE;
    }

    @Override
    public void close() {
        site.close();
    }

    private void start(Member member, List<String> more) {
        List<String> options = new ArrayList<>(more);
        Collections.addAll(
                options,
                "--wsrep-on=ON",
                "--binlog-format=ROW",
                "--innodb-autoinc-lock-mode=2",
                "--wsrep-provider=" + provider,
                "--wsrep-cluster-name="
                        + site.scratch().folder().getFileName().toString().replace("savetick-", ""),
                "--wsrep-cluster-address=gcomm://"
                        + members.stream().map(Member::groupAddress).collect(Collectors.joining(",")),
                "--wsrep-node-name=" + member.groupAddress().replace(':', '-'),
                "--wsrep-node-address=" + member.groupAddress(),
                "--wsrep-sst-method=rsync",
                "--wsrep-sst-receive-address=" + member.copyAddress(),
                "--wsrep-provider-options=gcache.size=16M;gmcast.listen_addr=tcp://" + member.groupAddress()
                        + ";ist.recv_addr=" + member.catchUpAddress() + ";ist.recv_bind=" + Relay.HOST);
        member.node().start(options, SYNCED);
    }

    private String address() {
        return Relay.HOST + ":" + site.freePort();
    }

    private static String findProvider() {
        return PROVIDERS.stream()
                .filter(path -> Files.exists(Path.of(path)))
                .findFirst()
                .orElseThrow(() -> new DrillException("Cannot find libgalera_smm.so. Install galera-4 and rsync."));
    }
}
