package dev.savetick.internal.bench;

import dev.savetick.Savetick;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** A game server in a process of its own, there to be killed. */
public final class Victim implements AutoCloseable {
    private static final String READY = "ready";

    private final Process process;

    /** Returns once the server holds the players from {@code from} up to {@code to}, and has saved them. */
    Victim(Scratch scratch, int from, int to, Duration lease) {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> command = List.of(
                java,
                "-cp",
                System.getProperty("java.class.path"),
                Victim.class.getName(),
                scratch.prefix(),
                "" + from,
                "" + to,
                lease.toString());
        try {
            process = new ProcessBuilder(command)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            // Not an argument, where other users could read its password.
            Writer input = process.outputWriter(StandardCharsets.UTF_8);
            input.write(scratch.url() + "\n");
            input.flush();
            if (process.inputReader(StandardCharsets.UTF_8).lines().noneMatch(READY::equals)) {
                throw Failure.of("The server process that was to be killed ended by itself. Check the database.");
            }
        } catch (IOException e) {
            throw Failure.of("A second JVM could not be started", e);
        }
    }

    /** Kills it, with no chance to release anything. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }

    /** Ticks until it is killed, or its parent is gone. */
    public static void main(String[] arguments) throws IOException {
        BufferedReader parent = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        Host host = new Host(Savetick.builder()
                .jdbc(parent.readLine())
                .tablePrefix(arguments[0])
                .lease(Duration.parse(arguments[3])));
        host.populate(Integer.parseInt(arguments[1]), Integer.parseInt(arguments[2]), Samples::player);
        System.out.println(READY);
        for (ProcessHandle owner = ProcessHandle.current().parent().orElseThrow(); owner.isAlive(); ) {
            host.tick();
        }
    }
}
