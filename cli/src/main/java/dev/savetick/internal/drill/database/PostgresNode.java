package dev.savetick.internal.drill.database;

import dev.savetick.internal.drill.system.Child;
import dev.savetick.internal.drill.system.Relay;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One PostgreSQL server, with the durability that it has by default. */
final class PostgresNode {
    private static final List<String> SETTINGS = List.of(
            "listen_addresses=" + Relay.HOST,
            "unix_socket_directories=",
            "shared_buffers=32MB",
            "dynamic_shared_memory_type=mmap",
            "max_connections=150",
            "wal_keep_size=128MB",
            "wal_retrieve_retry_interval=200ms",
            "hot_standby=off");

    private final Site site;
    private final String name;
    private final int port;
    private @Nullable Child process;

    PostgresNode(Site site, String name) {
        this.site = site;
        this.name = name;
        this.port = site.freePort();
    }

    String url() {
        return site.url("postgresql", port, "postgres");
    }

    void create() {
        Path password = site.write("password", site.password());
        site.run(site.command(
                "initdb",
                List.of(
                        "--pgdata=" + name,
                        "--username=" + Site.USER,
                        "--pwfile=" + password,
                        "--auth=scram-sha-256",
                        "--encoding=UTF8",
                        "--locale=C",
                        "--wal-segsize=1",
                        "--no-sync")));
    }

    void start(List<String> settings) {
        launch(settings, "ready to accept connections");
    }

    /** Throws away what this node held, copies the primary, and then follows it through the relay. */
    void follow(PostgresNode primary, Relay relay, List<String> settings) {
        site.scratch().delete(name);
        site.run(site.command(
                "pg_basebackup",
                List.of(
                        "--pgdata=" + name,
                        "--dbname=" + connection(primary.port),
                        "--checkpoint=fast",
                        "--wal-method=stream",
                        "--no-sync")));
        site.write(name + "/standby.signal", "");
        launch(
                Stream.concat(settings.stream(), Stream.of("primary_conninfo=" + connection(relay.port())))
                        .toList(),
                "started streaming WAL");
    }

    void promote() {
        site.run(site.command("pg_ctl", List.of("promote", "--pgdata=" + name, "--wait")));
    }

    void kill() {
        Objects.requireNonNull(process).close();
    }

    /** As abrupt as a kill, with no checkpoint, but it gives its shared memory back: for a node that will not return. */
    void abort() {
        if (process != null) {
            process.signal("QUIT");
            process.awaitExitOrKill();
        }
    }

    private void launch(List<String> settings, String readyText) {
        List<String> arguments = new ArrayList<>(List.of("-D", name, "-p", Integer.toString(port)));
        Stream.concat(SETTINGS.stream(), settings.stream())
                .forEach(setting -> Collections.addAll(arguments, "-c", setting));
        process = site.serve(site.command("postgres", arguments), name, readyText);
    }

    private static String connection(int port) {
        return "host=" + Relay.HOST + " port=" + port + " user=" + Site.USER;
    }
}
