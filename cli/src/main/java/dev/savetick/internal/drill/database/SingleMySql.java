package dev.savetick.internal.drill.database;

import dev.savetick.internal.drill.system.Child;
import dev.savetick.internal.drill.system.Relay;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;

/** One MySQL server, with the durability that it has by default. A crash is SIGKILL and a restart. */
final class SingleMySql implements Database {
    private static final String NAME = "mysql";

    private final Site site;
    private final int port;
    private Child process;

    SingleMySql(Site site) {
        this.site = site;
        port = site.freePort();
        Path setup = site.write("setup.sql", """
                CREATE DATABASE drill;
                CREATE USER %1$s@'%2$s' IDENTIFIED BY '%3$s';
                GRANT ALL ON drill.* TO %1$s@'%2$s';
                DROP USER root@localhost;
                """.formatted(Site.USER, Relay.HOST, site.password()));
        site.run(mysqld("--initialize-insecure", "--init-file=" + setup));
        process = start();
    }

    @Override
    public String url(int seat) {
        return site.url("mysql", port, "drill") + "&allowPublicKeyRetrieval=true";
    }

    @Override
    public boolean canCrash() {
        return true;
    }

    @Override
    public void crash(RandomGenerator random) {
        process.close();
        process = start();
    }

    @Override
    public void close() {
        site.close();
    }

    private Child start() {
        ProcessBuilder server = mysqld(
                "--bind-address=" + Relay.HOST,
                "--port=" + port,
                "--mysqlx=OFF",
                "--socket=" + site.scratch().resolve(NAME + ".sock"),
                "--pid-file=" + site.scratch().resolve(NAME + ".pid"),
                "--max-connect-errors=1000000");
        return site.serve(server, NAME, "ready for connections");
    }

    /** With no certificate there is no TLS, so the proxy sees each COMMIT. */
    private ProcessBuilder mysqld(String... more) {
        List<String> options = new ArrayList<>(List.of(
                "--no-defaults",
                "--datadir=" + site.scratch().resolve(NAME),
                "--skip-name-resolve",
                "--auto-generate-certs=OFF",
                "--performance-schema=OFF",
                "--innodb-buffer-pool-size=64M"));
        options.addAll(List.of(more));
        return site.commandThatDropsRoot("mysqld", options);
    }
}
