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
    private static final Duration TIME_TO_SAVE_AGAIN = Duration.ofSeconds(10);

    private final String name;
    private final Child child;
    private final CompletableFuture<Void> heardAll = new CompletableFuture<>();
    private final AtomicLong acknowledgements = new AtomicLong();
    private final Map<String, Long> seen = new ConcurrentHashMap<>();
    private final RecoveryTimer timer = new RecoveryTimer();
    private final Logbook logbook;
    private boolean foundSlow;

    ServerProcess(GameServer.Orders orders, String url, List<String> jvm, Scratch scratch, Logbook logbook) {
        this.logbook = logbook;
        name = orders.name();
        List<String> command = new ArrayList<>(jvm);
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
        timer.faultEnded(System.nanoTime());
    }

    boolean isSaving() {
        return timer.isSaving();
    }

    /** A slow server fails the drill but does not end it, so the remaining faults still show what is lost. */
    void checkHealth() {
        if (!isAlive()) {
            throw failure("ended by itself");
        } else if (!foundSlow && timer.longestWait(System.nanoTime()).compareTo(TIME_TO_SAVE_AGAIN) > 0) {
            foundSlow = true;
            logbook.tooSlow(
                    describe("was not saving again within " + TIME_TO_SAVE_AGAIN.toSeconds() + " s of a fault's end"));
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
        return new Breakdown(describe(what));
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

    private String describe(String what) {
        return "Server " + name + " " + what + ". Its last words: " + child.lastWords();
    }

    private void listen() {
        try (BufferedReader lines = new BufferedReader(new InputStreamReader(child.output(), StandardCharsets.UTF_8))) {
            lines.lines().map(Line::parse).forEach(this::hear);
            logbook.recoveryTook(timer.longestWait(System.nanoTime()));
            heardAll.complete(null);
        } catch (IOException | RuntimeException error) {
            heardAll.completeExceptionally(error);
        }
    }

    private void hear(Line line) {
        long now = System.nanoTime();
        logbook.hear(line);
        if (line.word() == Word.TRY && Workload.needsSave(line.id())) {
            timer.saveBegan(line.id(), now);
        } else if (line.word() == Word.DONE || line.word() == Word.GRANTED) {
            timer.acknowledged(line.id(), now);
            acknowledgements.incrementAndGet();
        } else if (line.word() == Word.SAW) {
            seen.merge(line.id(), 1L, Long::sum);
        } else if (line.word() == Word.STARTED) {
            timer.engineStarted(now);
        }
    }
}
