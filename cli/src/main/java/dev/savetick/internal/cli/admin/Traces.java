package dev.savetick.internal.cli.admin;

import dev.savetick.admin.StoredKey;
import dev.savetick.data.Json;
import dev.savetick.internal.cli.display.Columns;
import dev.savetick.internal.cli.names.Spelling;
import dev.savetick.internal.cli.names.StoredNames;
import dev.savetick.internal.jobs.feature.admin.StoredRows;
import dev.savetick.internal.jobs.feature.shared.leaderboard.LeaderboardRows;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.ProfileId;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What still has a user's id in its key, once all that was saved with that user id is erased. It reads every header. */
final class Traces {
    /** {@code store} is a board's name for a score. */
    record Trace(String kind, String store, String scope, String key) {
        Json toJson() {
            return Json.object()
                    .set("/kind", kind)
                    .set("/store", store)
                    .set("/scope", scope)
                    .set("/key", key);
        }
    }

    private Traces() {}

    /** A score is found only under the id itself, or under a key that was erased or found. */
    static List<Trace> of(String userId, List<StoredKey> erased, StoredNames names) {
        List<Trace> traces = new ArrayList<>();
        Predicate<String> holdsId = Spelling.holding(userId);
        names.walk(RowKey.in(Table.HEADERS), header -> {
            ProfileId id = StoredRows.idOf(header);
            if (holdsId.test(id.key()) && (StoredNames.isSaved(header) || names.hasMessages(id))) {
                traces.add(new Trace(
                        id.space() == ProfileId.Space.DOCUMENT ? "document" : "profile",
                        id.store(),
                        id.scope(),
                        id.key()));
            }
            return true;
        });
        List<String> keys = Stream.of(
                        Stream.of(userId),
                        erased.stream().map(StoredKey::key),
                        traces.stream().map(Trace::key))
                .flatMap(each -> each)
                .distinct()
                .toList();
        Transaction reading = names.reading();
        for (LeaderboardRows board : names.boards()) {
            keys.stream()
                    .filter(key -> reading.get(board.entry(key)) != null)
                    .forEach(key -> traces.add(new Trace("score", board.name(), board.scope(), key)));
        }
        return traces;
    }

    static List<String> table(List<Trace> traces) {
        Columns table = new Columns("KIND", "STORE OR BOARD", "SCOPE", "KEY");
        traces.forEach(it -> table.add(it.kind, it.store, it.scope, it.key));
        return table.lines();
    }
}
