package dev.savetick.internal.drill;

import dev.savetick.internal.drill.game.GameServer;
import dev.savetick.internal.drill.game.Word;
import dev.savetick.internal.drill.game.Workload;
import dev.savetick.internal.drill.system.Child;
import dev.savetick.internal.drill.system.Scratch;
import dev.savetick.internal.drill.system.Waiting;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/** One game server in a JVM of its own, whose lines go into the logbook. */
final class ServerProcess implements AutoCloseable {
    /** A server lives for seconds, so it starts cheaply. The JVM's own messages must stay out of its lines. */
    private static final List<String> JVM_OPTIONS = List.of(
            "-Xmx192m",
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-XX:-UsePerfData",
            "-XX:+ExitOnOutOfMemoryError",
            "-XX:+DisplayVMOutputToStderr",
            "-Xlog:disable");

    private final String name;
    private final Child child;
    private final CompletableFuture<Void> heardAll = new CompletableFuture<>();
    private final AtomicLong acknowledgements = new AtomicLong();
    private final Map<String, Long> seen = new ConcurrentHashMap<>();
    private final SavingDeadline deadline = new SavingDeadline();
    private final Logbook logbook;

    ServerProcess(GameServer.Orders orders, String url, String classPath, Scratch scratch, Logbook logbook) {
        this.logbook = logbook;
        name = orders.name();
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(JVM_OPTIONS);
        command.add("-Djava.io.tmpdir=" + scratch.folder());
        command.addAll(List.of("-cp", classPath, GameServer.class.getName()));
        command.addAll(orders.toArguments());
        child = Child.start(new ProcessBuilder(command), scratch.resolve(name + ".log"));
        child.tell(url);
        Thread listener = new Thread(this::listen, "savetick-drill-" + name);
        listener.setDaemon(true);
        listener.start();
    }

    long acknowledgements() {
        return acknowledgements.get();
    }

    private boolean isAlive() {
        return !heardAll.isDone();
    }

    long timesSeen(String what) {
        return seen.getOrDefault(what, 0L);
    }

    void faultEnded() {
        deadline.faultEnded(System.nanoTime());
    }

    boolean isSaving() {
        return deadline.isSaving();
    }

    void requireHealth() {
        if (!isAlive()) {
            throw failure("ended by itself");
        } else if (deadline.isMissed(System.nanoTime())) {
            throw failure("was not saving again within " + SavingDeadline.LIMIT.toSeconds() + " s of a fault's end");
        }
    }

    void suspend() {
        child.signal("STOP");
    }

    void resume() {
        child.signal("CONT");
    }

    void pause(long millis) {
        suspend();
        try {
            Waiting.sleep(millis);
        } finally {
            resume();
        }
    }

    void askToClose(Duration timeout) {
        child.tell(GameServer.Request.CLOSE + " " + timeout);
    }

    void askToCloseWithUnsavedWork(Duration timeout) {
        child.tell(GameServer.Request.CHANGE_AND_CLOSE + " " + timeout);
    }

    void askToCopy(Path folder) {
        child.tell(GameServer.Request.COPY + " " + folder);
    }

    void awaitExit() {
        if (!child.awaitExit()) {
            throw failure("did not close");
        }
    }

    void requireCleanExit() {
        awaitExit();
        if (!child.succeeded()) {
            throw failure("could not save everything after the faults had stopped");
        }
    }

    Breakdown failure(String what) {
        return new Breakdown("Server " + name + " " + what + ". Its last words: " + child.lastWords());
    }

    void kill() {
        child.close();
    }

    /** Kills it, and returns once all that it wrote is in the logbook. */
    @Override
    public void close() {
        kill();
        heardAll.join();
    }

    private void listen() {
        try (BufferedReader lines = new BufferedReader(new InputStreamReader(child.output(), StandardCharsets.UTF_8))) {
            lines.lines().map(Line::parse).forEach(this::hear);
            logbook.recoveryTook(deadline.longestWait(System.nanoTime()));
            heardAll.complete(null);
        } catch (IOException | RuntimeException error) {
            heardAll.completeExceptionally(error);
        }
    }

    private void hear(Line line) {
        long now = System.nanoTime();
        logbook.hear(line);
        if (line.word() == Word.TRY && Workload.needsSave(line.id())) {
            deadline.saveBegan(line.id(), now);
        } else if (line.word() == Word.DONE || line.word() == Word.GRANTED) {
            deadline.acknowledged(line.id(), now);
            acknowledgements.incrementAndGet();
        } else if (line.word() == Word.SAW) {
            seen.merge(line.id(), 1L, Long::sum);
        } else if (line.word() == Word.STARTED) {
            deadline.engineStarted(now);
        }
    }
}
