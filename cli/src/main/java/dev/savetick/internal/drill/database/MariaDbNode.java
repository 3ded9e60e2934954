package dev.savetick.internal.drill.database;

import dev.savetick.internal.drill.system.Child;
import dev.savetick.internal.drill.system.Relay;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One MariaDB server, with the durability that it has by default. The drill's user has every privilege. */
final class MariaDbNode {
    static final String READY = "ready for connections";

    private final Site site;
    private final String name;
    private final int port;
    private @Nullable Child process;

    MariaDbNode(Site site, String name) {
        this.site = site;
        this.name = name;
        this.port = site.freePort();
    }

    String url() {
        return site.url("mariadb", port, "drill");
    }

    void create() {
        site.run(site.command("mariadb-install-db", options(List.of("--skip-test-db", "--skip-name-resolve"))));
        Path setup = site.write("setup.sql", """
                FLUSH PRIVILEGES;
                CREATE DATABASE drill;
                GRANT ALL ON *.* TO %s@'%s' IDENTIFIED BY '%s';
                """.formatted(Site.USER, Relay.HOST, site.password()));
        site.run(site.command("mariadbd", options(List.of("--bootstrap"))).redirectInput(setup.toFile()));
    }

    /** For a node that gets its data from a cluster. */
    void createEmpty() {
        site.run(site.command("mkdir", List.of(name)));
    }

    void start(List<String> more, String readyText) {
        List<String> options = options(more);
        Collections.addAll(
                options,
                "--bind-address=" + Relay.HOST,
                "--port=" + port,
                "--skip-name-resolve",
                "--socket=" + site.scratch().resolve(name + ".sock"),
                "--pid-file=" + site.scratch().resolve(name + ".pid"),
                "--max-connect-errors=1000000");
        process = site.serve(site.command("mariadbd", options), name, readyText);
    }

    /** Replaces this node's data, and notes the place in the other's binary log from which to follow it. */
    void loadDumpOf(MariaDbNode source) {
        Path dump = site.write("dump.sql", "");
        site.run(source.client(
                "mariadb-dump", "--single-transaction", "--master-data", "--gtid", "--result-file=" + dump, "drill"));
        site.run(
                client("mariadb", "--init-command=SET sql_log_bin = 0", "drill").redirectInput(dump.toFile()));
    }

    String changeMasterToThis() {
        return "CHANGE MASTER TO master_host = '%s', master_port = %d, master_user = '%s', master_password = '%s'"
                        .formatted(Relay.HOST, port, Site.USER, site.password())
                + ", master_use_gtid = slave_pos";
    }

    void kill() {
        Objects.requireNonNull(process).close();
    }

    private ProcessBuilder client(String program, String... more) {
        List<String> options = new ArrayList<>(
                List.of("--no-defaults", "--host=" + Relay.HOST, "--port=" + port, "--user=" + Site.USER));
        Collections.addAll(options, more);
        return site.command(program, options);
    }

    private List<String> options(List<String> more) {
        List<String> options = new ArrayList<>(List.of(
                "--no-defaults",
                "--datadir=" + site.scratch().resolve(name),
                "--innodb-log-file-size=16M",
                "--innodb-buffer-pool-size=64M"));
        options.addAll(more);
        return options;
    }
}
