package dev.savetick.internal.bench;

import dev.savetick.Message;
import dev.savetick.Session;
import dev.savetick.admin.ProgressListener;
import dev.savetick.data.Edit;
import dev.savetick.data.Json;
import dev.savetick.internal.jobs.format.codec.JsonText;
import dev.savetick.internal.jobs.store.Store;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** A grant to every profile of a store, beside players who keep saving on the same server. */
public record EveryoneBench(String database, int profiles, int online) {
    private static final Duration BEFORE = Duration.ofSeconds(10);
    private static final int DISTINCT_PROFILES = 1000;

    public Report run(Consumer<String> progress) {
        try (Scratch scratch = new Scratch(database)) {
            List<Json> data = IntStream.range(0, DISTINCT_PROFILES)
                    .mapToObj(at -> JsonText.parse(Samples.encode(Samples.player(at))))
                    .toList();
            try (Store store = scratch.open()) {
                Population.store(store, profiles - online, at -> data.get(at % DISTINCT_PROFILES), progress);
            }
            try (Host host = new Host(scratch.engine())) {
                List<Session<Player>> sessions = host.populate(0, online, Samples::player);
                progress.accept("saving without the grant");
                play(host, sessions, after(BEFORE));
                Timings quiet = play(host, sessions, after(BEFORE));
                progress.accept("granting");
                FutureTask<dev.savetick.admin.Report> grant = new FutureTask<>(() -> host.engine
                        .admin()
                        .everyone(host.players)
                        .send("gift", Message.of(Edit.add("/coins", 500)), ProgressListener.none()));
                long start = System.nanoTime();
                new Thread(grant, "savetick-bench-grant").start();
                Timings busy = play(host, sessions, grant::isDone);
                double seconds = Meters.secondsSince(start);
                Failure.unless(grant.get().keys() == profiles, "The grant missed some profiles.");
                return new Report("A grant to " + profiles + " profiles on " + Scratch.kind(database) + ", while "
                                + online + " players each save once a second")
                        .add("seconds", "the grant", seconds, "s")
                        .add("quietP99Millis", "a save before it, p99", quiet.millis(99), "ms")
                        .add("busyP99Millis", "a save during it, p99", busy.millis(99), "ms")
                        .ratio("ratio", "during / before", "busyP99Millis", "quietP99Millis");
            } catch (ExecutionException e) {
                throw Failure.of("The grant failed", Objects.requireNonNullElse(e.getCause(), e));
            } catch (InterruptedException e) {
                throw Failure.interrupted();
            }
        }
    }

    private static BooleanSupplier after(Duration time) {
        long end = System.nanoTime() + time.toNanos();
        return () -> System.nanoTime() - end >= 0;
    }

    /** Each save is asked for just before a tick, so one tick is the least that it can take. */
    private static Timings play(Host host, List<Session<Player>> sessions, BooleanSupplier over) {
        Activity activity = new Activity(sessions.size(), Duration.ofSeconds(1));
        Timings waits = new Timings();
        while (!over.getAsBoolean()) {
            host.awaitFrame();
            long asked = System.nanoTime();
            activity.nextFrame(player -> {
                sessions.get(player).update(Change.TYPICAL::apply);
                var unused = sessions.get(player).save().toFuture().thenRun(() -> waits.add(System.nanoTime() - asked));
            });
            host.tickNow();
        }
        host.await(List.of(host.engine.saveAll()));
        return waits;
    }
}
