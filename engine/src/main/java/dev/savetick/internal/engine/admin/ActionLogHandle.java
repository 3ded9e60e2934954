package dev.savetick.internal.engine.admin;

import dev.savetick.Ticket;
import dev.savetick.admin.ActionLog;
import dev.savetick.admin.StoredKey;
import dev.savetick.internal.engine.operation.Operations;
import dev.savetick.internal.engine.settings.Settings;
import dev.savetick.internal.engine.shared.Pages;
import dev.savetick.internal.jobs.feature.action.Actions;
import dev.savetick.internal.jobs.feature.action.StoredAction;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.shared.Page;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An {@link ActionLog}: the part about one key, or with null the whole. */
record ActionLogHandle(Operations operations, @Nullable ProfileId about) implements ActionLog {
    private static final int MAX_NAME_BYTES = 100;
    private static final int MAX_TEXT_CHARS = 1000;

    private record Lane(String id) {}

    private record Listed(
            String id,
            Instant time,
            String operator,
            String description,
            String reason,
            Optional<StoredKey> key,
            Optional<String> outcome)
            implements ActionLog.Entry {
        static ActionLog.Entry of(StoredAction it) {
            return new Listed(
                    it.id(),
                    Instant.ofEpochMilli(it.atMillis()),
                    it.operator(),
                    it.description(),
                    it.reason(),
                    Optional.ofNullable(it.about()).map(id -> new ListedKey(id, Optional.empty())),
                    Optional.of(it.outcome()).filter(text -> !text.isEmpty()));
        }
    }

    @Override
    public Ticket<Optional<ActionLog.Entry>> begin(String id, String operator, String description, String reason) {
        Text.checkName("id", id, MAX_NAME_BYTES);
        Text.checkName("operator's name", operator, MAX_NAME_BYTES);
        String what = cut(description);
        String why = cut(reason);
        return operations.submit(
                new Lane(id),
                transaction -> Actions.begin(
                                transaction,
                                new StoredAction(id, transaction.nowMillis(), about, operator, what, why, ""))
                        .map(Listed::of));
    }

    @Override
    public Ticket<Void> end(String id, String outcome) {
        Text.checkName("id", id, MAX_NAME_BYTES);
        String result = cut(outcome);
        return operations.submit(
                new Lane(id), Operations.returningNothing(transaction -> Actions.end(transaction, id, result)));
    }

    @Override
    public Ticket<Page<ActionLog.Entry>> entries(int pageSize) {
        RowKey index = Actions.index(about);
        return new Pages<ActionLog.Entry>(
                        operations,
                        index,
                        (transaction, scan) ->
                                Actions.page(transaction, index, scan).map(Listed::of))
                .read(Scan.first(Settings.within("page size", pageSize, 1, 1000), Range.under(index)));
    }

    /** Half of a surrogate pair cannot be stored, and becomes a question mark. */
    private static String cut(String text) {
        String kept = text.length() <= MAX_TEXT_CHARS ? text : text.substring(0, MAX_TEXT_CHARS - 3) + "...";
        return new String(kept.getBytes(StandardCharsets.UTF_8), StandardCharsets.UTF_8);
    }
}
