package dev.savetick.internal.drill.system;

import dev.savetick.internal.jobs.store.connect.SqlStores;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * A process that cannot outlive this one. A small shell guards it: the guard's input closes when this JVM dies in any
 * way, and it then kills the process, even a paused one.
 */
public final class Child implements AutoCloseable {
    private static final Path SHELL = Path.of("/bin/sh");
    private static final String GUARD = "trap '' INT TERM HUP; read -r line || kill -s KILL \"$0\"";
    private static final int TAIL_CHARS = 1500;

    private final Process process;
    private final Path log;

    private Child(Process process, Path log) {
        this.process = process;
        this.log = log;
    }

    /** Its errors go to the log, which is emptied first. */
    public static Child start(ProcessBuilder command, Path log) {
        if (!Files.isExecutable(SHELL)) {
            throw new DrillException("A drill needs " + SHELL + " to send signals. On Windows, run it under WSL.");
        }
        try {
            Process process = command.redirectError(log.toFile()).start();
            guard(process);
            return new Child(process, log);
        } catch (IOException error) {
            throw new DrillException("Cannot start " + command.command().get(0), error);
        }
    }

    public InputStream output() {
        return process.getInputStream();
    }

    /** A process that has died hears nothing, which whoever watches it will notice. */
    public void tell(String line) {
        try {
            process.getOutputStream().write((line + "\n").getBytes(StandardCharsets.UTF_8));
            process.getOutputStream().flush();
        } catch (IOException dead) {
            // As above.
        }
    }

    public boolean isAlive() {
        return process.isAlive();
    }

    public boolean succeeded() {
        return !process.isAlive() && process.exitValue() == 0;
    }

    public boolean awaitExit() {
        return Waiting.until(() -> !isAlive());
    }

    /** For clean-up, so an interrupt does not end the wait. */
    public void awaitExitOrKill() {
        process.onExit()
                .completeOnTimeout(process, Waiting.PATIENCE.toSeconds(), TimeUnit.SECONDS)
                .join();
        close();
    }

    /** {@code name} is as for {@code kill -s}. */
    public void signal(String name) {
        try {
            if (isAlive()) {
                shell("kill -s " + name + " \"$0\"", process).onExit().join();
            }
        } catch (IOException error) {
            throw new DrillException("Cannot send SIG" + name, error);
        }
    }

    public String log() {
        try {
            return new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
        } catch (IOException error) {
            throw new DrillException("Cannot read " + log, error);
        }
    }

    public String lastWords() {
        String all = SqlStores.redact(log()).strip();
        return all.substring(Math.max(0, all.length() - TAIL_CHARS));
    }

    /** SIGKILL, for the processes that it started too. What it has already written can still be read. */
    @Override
    public void close() {
        if (isAlive()) {
            List<ProcessHandle> descendants = process.descendants().toList();
            process.toHandle().destroyForcibly();
            descendants.forEach(ProcessHandle::destroyForcibly);
            process.toHandle().onExit().join();
        }
    }

    /** The guard goes with its process, so that it never signals an id that has been given to another. */
    private static void guard(Process process) throws IOException {
        try {
            Process guard = shell(GUARD, process);
            var unused = process.toHandle().onExit().thenRun(guard::destroyForcibly);
        } catch (IOException error) {
            process.destroyForcibly();
            throw error;
        }
    }

    private static Process shell(String script, Process subject) throws IOException {
        return new ProcessBuilder(SHELL.toString(), "-c", script, Long.toString(subject.pid()))
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
    }
}
