package dev.savetick.internal.bench;

import dev.savetick.data.Json;
import dev.savetick.internal.jobs.feature.admin.transfer.ImportItem;
import dev.savetick.internal.jobs.feature.admin.transfer.KeyContents;
import dev.savetick.internal.jobs.format.MigrationLevel;
import dev.savetick.internal.jobs.format.VersionRow;
import dev.savetick.internal.jobs.format.body.Bodies;
import dev.savetick.internal.jobs.format.codec.JsonText;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.jobs.store.WriteResult;
import dev.savetick.internal.model.profile.Labels;
import dev.savetick.internal.model.profile.ProfileId;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Stores many profiles at once, as an import would, and far more quickly than through sessions. */
final class Population {
    private static final int AT_ONCE = 2000;

    private Population() {}

    static void store(Store store, int count, IntFunction<Json> data, Consumer<String> progress) {
        for (int from = 0; from < count; from += AT_ONCE) {
            progress.accept("profile " + from + " of " + count);
            Transaction transaction = new Transaction(store, from + 1L, store.nowMillis());
            List<ImportItem> items = IntStream.range(from, Math.min(count, from + AT_ONCE))
                    .<ImportItem>mapToObj(at -> contents(at, data.apply(at)))
                    .toList();
            ImportItem.writeAll(transaction, items, false);
            WriteResult written = store.write(transaction.toWrite());
            Failure.unless(
                    written.status() == WriteResult.Status.APPLIED,
                    "The database refused the profiles: " + written.error());
            Failure.ifInterrupted();
        }
    }

    /** The keys are in order, which keeps the filling quick. */
    private static KeyContents contents(int number, Json data) {
        VersionRow row = new VersionRow(
                1,
                0,
                Bodies.pack(JsonText.utf8(data), MigrationLevel.FIRST, List.of())
                        .body());
        return new KeyContents(
                new ProfileId(ProfileId.Space.PROFILE, "players", "", "away " + (1_000_000_000 + number)),
                0,
                0,
                0,
                Labels.NONE,
                List.of(new KeyContents.Edition(row, true, false, null)),
                Map.of(),
                List.of(),
                List.of());
    }
}
