package dev.savetick.internal.jobs.store.sql;

import static dev.savetick.internal.jobs.store.StoreFixtures.await;
import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.internal.jobs.store.TestDatabases;
import dev.savetick.internal.jobs.store.TestDatabases.Kind;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;

/** A MariaDB on loopback for tests that change a server's settings. Its user has every privilege. */
final class PrivateMariaDb implements AutoCloseable {
    private final Process server;
    private final int port;

    PrivateMariaDb(Path folder) throws Exception {
        TestDatabases.mariadb();
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        Files.createDirectories(folder.resolve("data/game"));
        // Without grant tables it needs no installation, and starts at once.
        server = new ProcessBuilder(
                        Files.exists(Path.of("/usr/sbin/mariadbd")) ? "/usr/sbin/mariadbd" : "mariadbd",
                        "--no-defaults",
                        "--user=" + System.getProperty("user.name"),
                        "--datadir=" + folder.resolve("data"),
                        "--tmpdir=" + folder,
                        "--socket=" + folder.resolve("socket"),
                        "--bind-address=127.0.0.1",
                        "--port=" + port,
                        "--skip-grant-tables",
                        "--innodb-log-file-size=8M",
                        "--log-bin=log",
                        "--sync-binlog=1")
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("output").toFile())
                .start();
        await("MariaDB's start", () -> {
            String output = Files.readString(folder.resolve("output"));
            assertThat(server.isAlive()).as(output).isTrue();
            return output.contains("ready for connections");
        });
    }

    String address() {
        return "127.0.0.1:" + port;
    }

    TestDatabase database() {
        return new TestDatabase(
                Kind.MARIADB, "jdbc:mariadb://" + address() + "/game?user=root", TestDatabases.freshOptions());
    }

    @Override
    public void close() {
        server.destroyForcibly().onExit().join();
    }
}
