package dev.savetick.shared;

import static dev.savetick.shared.OnEveryBackend.eventually;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.opentest4j.TestAbortedException;

/** A private redis-server or sentinel on loopback. Without the program a test is skipped, or fails in CI. */
final class RedisProcess implements AutoCloseable {
    final int port;
    private final String settings;
    private final Process process;
    private final Thread stopAtExit;

    private RedisProcess(int port, String settings, Process process) {
        this.settings = settings;
        this.port = port;
        this.process = process;
        stopAtExit = new Thread(process::destroyForcibly);
        Runtime.getRuntime().addShutdownHook(stopAtExit);
    }

    /** In a setting, {@code FREE_PORT} stands for one. A setting that starts with "sentinel" makes it a sentinel. */
    static RedisProcess start(Path parent, String... settings) throws IOException {
        // Another program may take a free port before the server does.
        for (int attempt = 1; ; attempt++) {
            Path folder = Files.createTempDirectory(parent, "redis");
            int port = freePort();
            List<String> lines = new ArrayList<>(List.of("bind 127.0.0.1", "port " + port));
            List<String> command = new ArrayList<>(List.of("redis-server", "redis.conf"));
            if (Stream.of(settings).anyMatch(it -> it.startsWith("sentinel "))) {
                command.add("--sentinel");
            } else {
                lines.addAll(List.of("save \"\"", "repl-diskless-sync-delay 0", "hz 100"));
            }
            Stream.of(settings).forEach(it -> lines.add(it.replace("FREE_PORT", "" + freePort())));
            Files.write(folder.resolve("redis.conf"), lines);
            Path log = folder.resolve("log");
            RedisProcess redis = new RedisProcess(
                    port,
                    String.join("\n", lines),
                    launch(new ProcessBuilder(command)
                            .directory(folder.toFile())
                            .redirectOutput(log.toFile())));
            eventually(() -> !redis.process.isAlive() || redis.isReady(log));
            if (redis.process.isAlive()) {
                return redis;
            }
            redis.close();
            if (attempt == 3) {
                throw new IllegalStateException(Files.readString(log));
            }
        }
    }

    static String run(String... command) {
        try {
            Process program = launch(new ProcessBuilder(command));
            return new String(program.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }

    String address() {
        return "127.0.0.1:" + port;
    }

    String setting(String name) {
        return settings.replaceAll("(?s).*\n" + name + " (\\S+).*", "$1");
    }

    /** The words of the command are separated by spaces. */
    String say(String command) {
        return run(("redis-cli -h 127.0.0.1 -p " + port + " " + command).split(" "));
    }

    void follow(RedisProcess primary) {
        say("replicaof 127.0.0.1 " + primary.port);
        awaitCopyOf(primary);
    }

    void awaitCopyOf(RedisProcess primary) {
        eventually(() -> say("info replication").contains("master_link_status:up"));
        long written = primary.offset();
        eventually(() -> offset() >= written);
    }

    void promote() {
        say("replicaof no one");
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
        Runtime.getRuntime().removeShutdownHook(stopAtExit);
    }

    private long offset() {
        return Long.parseLong(say("info replication").replaceAll("(?s).*master_repl_offset:(\\d+).*", "$1"));
    }

    private boolean isReady(Path log) {
        try {
            String said = Files.readString(log);
            return said.contains("Ready to accept") || said.contains("+monitor");
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }

    private static Process launch(ProcessBuilder program) {
        try {
            return program.redirectErrorStream(true).start();
        } catch (IOException missing) {
            String message = program.command().get(0) + " is not installed.";
            throw "true".equals(System.getenv("CI"))
                    ? new IllegalStateException(message, missing)
                    : new TestAbortedException(message);
        }
    }

    private static int freePort() {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }
}
