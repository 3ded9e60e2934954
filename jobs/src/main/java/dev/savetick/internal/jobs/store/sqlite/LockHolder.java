package dev.savetick.internal.jobs.store.sqlite;

import dev.savetick.internal.jobs.store.sql.Deadline;
import dev.savetick.internal.jobs.store.sql.Warnings;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/**
 * A small process that holds SQLite's locks for this one, where nothing that the game does can drop them. Java has no
 * other kind of lock that other SQLite clients respect. The process ends when this one does, however that ends.
 */
final class LockHolder {
    private static final Duration START_TIMEOUT = Duration.ofSeconds(10);
    private static final Duration ANSWER_TIMEOUT = Duration.ofSeconds(5);
    private static final long QUICK_ANSWER_NANOS = 2_000_000;
    private static final long FIRST_PAUSE_NANOS = 10_000;
    private static final Path SHELL = Path.of("/bin/sh");

    private final Process process;
    private int unanswered;

    private LockHolder(Process process) {
        this.process = process;
    }

    static LockHolder start(Path database) throws IOException {
        Path folder = Files.createTempDirectory(NativeLibrary.folder(), "savetick-locks");
        try {
            unpack(folder);
            ProcessBuilder builder =
                    new ProcessBuilder(command(folder, database)).redirectError(ProcessBuilder.Redirect.DISCARD);
            // They would give it the game's heap, agents and debugger.
            builder.environment().keySet().removeAll(Set.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
            LockHolder holder = new LockHolder(builder.start());
            if (!holder.ask(LockHolderMain.LET_GO, START_TIMEOUT)) {
                holder.stop();
                throw new IOException("The process did not answer.");
            }
            return holder;
        } finally {
            try (Stream<Path> files = Files.walk(folder)) {
                files.sorted(Comparator.reverseOrder())
                        .forEach(file -> file.toFile().delete());
            }
        }
    }

    static void warnOfFailure(Path database, String why) {
        Warnings.log("Cannot run the process that holds the locks on " + database + ". Until it runs, do not let a"
                + " plugin copy the file while another program has it open. Allow Java to start processes and to"
                + " write in " + NativeLibrary.folder() + ". " + why);
    }

    boolean isAlive() {
        return process.isAlive();
    }

    /** Whether the command of {@link LockHolderMain} was carried out. A process that does not answer is ended. */
    boolean ask(int command) {
        return ask(command, ANSWER_TIMEOUT);
    }

    /** Sends a command without waiting. */
    synchronized void tell(int command) {
        try {
            process.getOutputStream().write(command);
            process.getOutputStream().flush();
            unanswered++;
        } catch (IOException ended) {
            stop();
        }
    }

    /** Waits until all commands are carried out, and returns the last answer. */
    synchronized boolean awaitAnswers() {
        return awaitAnswers(ANSWER_TIMEOUT);
    }

    /** Its locks are gone when this returns. */
    void stop() {
        process.destroyForcibly();
        Deadline deadline = Deadline.after(ANSWER_TIMEOUT);
        while (process.isAlive() && !deadline.hasPassed()) {
            LockSupport.parkNanos(QUICK_ANSWER_NANOS);
        }
    }

    private synchronized boolean ask(int command, Duration timeout) {
        tell(command);
        return awaitAnswers(timeout);
    }

    /** A pipe cannot be read with a timeout, so this looks for the answer at growing intervals. */
    private boolean awaitAnswers(Duration timeout) {
        Deadline deadline = Deadline.after(timeout);
        InputStream answers = process.getInputStream();
        boolean yes = false;
        try {
            for (long pause = FIRST_PAUSE_NANOS; unanswered > 0; pause = Math.min(2 * pause, QUICK_ANSWER_NANOS)) {
                if (answers.available() > 0) {
                    yes = answers.read() == LockHolderMain.YES;
                    unanswered--;
                } else if (deadline.hasPassed() || !process.isAlive()) {
                    throw new EOFException();
                } else {
                    LockSupport.parkNanos(pause);
                }
            }
            return yes;
        } catch (IOException ended) {
            stop();
            return false;
        }
    }

    /** A plugin's classes are on no class path that could be passed on. */
    private static void unpack(Path folder) throws IOException {
        String name = LockHolderMain.class.getName().replace('.', '/') + ".class";
        try (InputStream code = LockHolderMain.class.getResourceAsStream("/" + name)) {
            if (code == null) {
                throw new NoSuchFileException(name);
            }
            Files.createDirectories(folder.resolve(name).getParent());
            Files.write(folder.resolve(name), code.readAllBytes());
        }
    }

    private static List<String> command(Path classes, Path database) {
        List<String> command = new ArrayList<>();
        if (Files.isExecutable(SHELL)) {
            // Ctrl-C reaches the whole process group, and the game's last saves still need the locks.
            command.addAll(List.of(SHELL.toString(), "-c", "trap '' INT TERM HUP QUIT; exec \"$@\"", "sh"));
        }
        command.addAll(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx8m",
                "-Xrs",
                "-XX:+IgnoreUnrecognizedVMOptions",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-XX:-UsePerfData",
                "-Xlog:disable",
                "-cp",
                classes.toString(),
                LockHolderMain.class.getName(),
                database.toUri().toASCIIString()));
        return command;
    }
}
