package dev.savetick.internal.bench;

import dev.savetick.Session;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** The bytes that a save writes when one item of a large profile changes, or is inserted. */
public record LargeBench(String database, int profileBytes, int edits) {
    public Report run(Consumer<String> progress) {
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

    static Player edited(Player player, boolean insert, SplittableRandom random) {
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
