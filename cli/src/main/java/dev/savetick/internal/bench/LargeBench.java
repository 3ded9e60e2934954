package dev.savetick.internal.bench;

import dev.savetick.Session;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a save costs when one item of a large profile changes, or is inserted. */
public record LargeBench(String database, int profileBytes, int edits) implements java.io.Serializable {
    public Report run(@Nullable Path beside, Consumer<String> progress) {
        Report report = bytes(progress);
        progress.accept("CPU");
        OtherJvm.compare(report.measure(database, this::cpu), beside, database, this::cpu, "workerCpuMicros");
        return report;
    }

    /** The first round warms up. */
    private Report cpu(Place place) {
        try (Host host = new Host(place.engine(), 200)) {
            Session<Player> session = host.populate(0, 1, player -> Samples.hoarder(1, profileBytes))
                    .get(0);
            SplittableRandom random = new SplittableRandom(2);
            long before = 0;
            for (int edit = -edits; edit < edits; edit++) {
                before = edit == 0 ? Meters.otherThreadsCpuNanos() : before;
                session.update(player -> edited(player, false, random));
                host.await(List.of(session.save()));
            }
            return new Report("")
                    .add(
                            "workerCpuMicros",
                            "one item changed, CPU of the workers, mean",
                            (Meters.otherThreadsCpuNanos() - before) / 1e3 / edits,
                            "us");
        }
    }

    private Report bytes(Consumer<String> progress) {
        Traffic traffic = new Traffic();
        Player hoarder = Samples.hoarder(1, profileBytes);
        try (Scratch scratch = new Scratch(database);
                Host host = new Host(scratch.engine(traffic), 200)) {
            progress.accept("full save");
            Session<Player> session = host.populate(0, 1, player -> hoarder).get(0);
            Report report = new Report("Bytes written for a large profile, over " + edits + " edits of each kind")
                    .add("profileBytes", "profile as JSON", Samples.encode(hoarder).length, "B")
                    .add("fullBytes", "full save", (double) traffic.take().bytesWritten(), "B");
            SplittableRandom random = new SplittableRandom(2);
            for (String kind : List.of("changed", "inserted")) {
                progress.accept("items " + kind);
                java.util.LongSummaryStatistics written = new java.util.LongSummaryStatistics();
                for (int left = edits; left > 0; left--) {
                    session.update(player -> edited(player, kind.equals("inserted"), random));
                    host.await(List.of(session.save()));
                    written.accept(traffic.take().bytesWritten());
                }
                double percent = 100 / report.value("fullBytes");
                report.add(kind + "Bytes", "one item " + kind + ", mean", written.getAverage(), "B")
                        .add(kind + "Percent", "  of a full save, mean", written.getAverage() * percent, "%")
                        .add(
                                kind + "WorstPercent",
                                "  of a full save, worst",
                                (double) written.getMax() * percent,
                                "%");
            }
            return report;
        }
    }

    private static Player edited(Player player, boolean insert, SplittableRandom random) {
        List<Player.Item> items = new ArrayList<>(player.inventory());
        int at = random.nextInt(items.size());
        if (insert) {
            items.add(at, Samples.item(random));
        } else {
            items.set(at, Samples.item(random));
        }
        return player.carrying(items);
    }
}
