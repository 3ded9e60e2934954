package dev.savetick.internal.simulator.imports;

import dev.savetick.Ticket;
import dev.savetick.View;
import dev.savetick.admin.ImportOptions;
import dev.savetick.admin.ProgressListener;
import dev.savetick.admin.Report;
import dev.savetick.internal.simulator.world.Calls;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Move;
import dev.savetick.internal.simulator.world.Operator;
import dev.savetick.internal.simulator.world.Server;
import dev.savetick.internal.simulator.world.World;
import dev.savetick.shared.Documents;
import dev.savetick.shared.SharedData;
import dev.savetick.shared.SortKey;
import dev.savetick.shared.Sorted;
import dev.savetick.shared.SortedRange;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;

/** Fills one database, and moves it to another by an export that may have been spoilt on the way. Neither has faults. */
final class Migration {
    private static final Duration LIFE = Duration.ofHours(1);
    /** More than one page of a survey, and more than one batch of an import. */
    private static final int MANY_DOCUMENTS = 260;

    private static final ImportOptions EXPORT = ImportOptions.of(ImportOptions.Format.SAVETICK);

    private final World world;

    Migration(World world) {
        this.world = world;
    }

    void run(Move move) {
        int documents = move.amount() >= 97 ? MANY_DOCUMENTS : 2;
        World source = Operator.emptyWorld(world);
        SharedData shared = serverOf(source).engine().shared();
        List<Ticket<?>> writes = new ArrayList<>(List.of(
                shared.leaderboard("board").set("a", 1),
                shared.sortedMap("map", Long.class).set("a", 2L, SortKey.of("text"), LIFE),
                shared.queue("queue", Long.class, LIFE).add(3L, 0, LIFE)));
        for (long key = 0; key < documents; key++) {
            writes.add(shared.documents("notes", Long.class).key(key).set(key));
            writes.add(shared.documents("notes", Long.class).key(key).increment(1));
        }
        writes.forEach(it -> Calls.await(source, it));
        List<String> lines = new ArrayList<>(Operator.inFolder(source, serverOf(source), (admin, folder) -> {
                    admin.export(folder.resolve("all"), ProgressListener.none());
                    return Files.readAllLines(folder.resolve("all"));
                })
                .orElseThrow());
        World target = Operator.emptyWorld(world);
        if (move.amount() < 70) {
            importSpoilt(target, new ArrayList<>(lines), move.amount() % 7);
        }
        Report first = importInto(target, lines);
        Report again = importInto(target, lines);
        require(
                first.errors() + again.errors() == 0
                        && first.keys() + first.skipped() == documents
                        && again.skipped() == documents
                        && again.keys() + again.sharedEntries() == 0,
                () -> "An import of " + documents + " keys took " + first.keys() + ", and run again " + again.keys());
        requireArrived(target, documents - 1);
    }

    /** Line 1 is the first document, and line 2 its older version. */
    private void importSpoilt(World target, List<String> lines, int how) {
        switch (how) {
            case 0 -> lines.remove(0);
            case 1 -> lines.remove(1);
            case 2 -> lines.remove(2);
            case 3 -> lines.remove(lines.size() - 1);
            case 4 -> lines.set(0, "{\"type\":\"savetick\",\"format\":99}");
            case 5 -> lines.set(2, "{\"type\":\"novelty\"}");
            default -> lines.set(2, lines.get(2).replace("\"0\"", "\"other\""));
        }
        Report report = importInto(target, lines);
        require(report.errors() > 0, () -> "An export with flaw " + how + " was imported without an error");
    }

    private void requireArrived(World target, long lastKey) {
        SharedData shared = serverOf(target).engine().shared();
        Documents<Long> notes = shared.documents("notes", Long.class);
        List<Object> found = List.of(
                Calls.await(target, shared.leaderboard("board").rank("a")),
                Calls.await(target, shared.sortedMap("map", Long.class).range(SortedRange.ascending(), 9))
                        .items(),
                Calls.await(target, shared.queue("queue", Long.class, LIFE).read(9, Duration.ZERO))
                        .items(),
                Calls.await(target, notes.key(lastKey).get()).map(View::data),
                Calls.await(target, notes.key(0).history().list()).size());
        List<Object> expected = List.of(
                OptionalLong.of(1),
                List.of(Map.entry("a", Sorted.of(2L, SortKey.of("text")))),
                List.of(3L),
                Optional.of(lastKey + 1),
                2);
        require(found.equals(expected), () -> "After a move to another database it holds " + found);
        // The entry keeps its time to live.
        target.database().jumpClock(LIFE.toMillis() + 60_000);
        target.runFor(target.setup().tuning().leaseMillis() / 3);
        world.require(
                Calls.await(target, shared.sortedMap("map", Long.class).get("a"))
                        .isEmpty(),
                Invariant.SHARED_DATA_FOLLOWS_ITS_MODEL,
                () -> "An entry of a map outlived its time.");
    }

    private static Report importInto(World target, List<String> lines) {
        return Operator.inFolder(
                        target,
                        serverOf(target),
                        (admin, folder) -> admin.importFrom(
                                Files.write(folder.resolve("all.jsonl"), lines), EXPORT, ProgressListener.none()))
                .orElseThrow();
    }

    private static Server serverOf(World calm) {
        return calm.machines().get(0).start();
    }

    private void require(boolean holds, Supplier<String> otherwise) {
        world.require(holds, Invariant.TRANSFER_IS_EXACT, () -> otherwise.get() + ".");
    }
}
