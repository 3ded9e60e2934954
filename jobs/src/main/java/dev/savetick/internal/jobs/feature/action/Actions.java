package dev.savetick.internal.jobs.feature.action;

import dev.savetick.internal.jobs.feature.shared.RowPage;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.store.KeyReader;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.ProfileId;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps each action under its id, with one index by time and one by key. They stand apart from the key's own rows, so that an attempt on a
 * mistyped key does not make that key exist.
 */
public final class Actions {
    private static final RowKey ROWS = RowKey.in(Table.USERS).text("").tag('o');
    private static final byte[] EMPTY = {};

    private Actions() {}

    /** Returns the earlier action with that id, and has then written nothing. */
    public static Optional<StoredAction> begin(Transaction transaction, StoredAction action) {
        Row earlier = transaction.get(key(action.id()));
        if (earlier == null) {
            put(transaction, action);
        }
        return Optional.ofNullable(earlier).map(StoredAction::decode);
    }

    /** One that has been erased meanwhile stays so. */
    public static void end(Transaction transaction, String id, String outcome) {
        Row row = transaction.get(key(id));
        if (row != null) {
            transaction.put(
                    row.key(), StoredAction.decode(row).endedWith(outcome).encode());
        }
    }

    /** The newest first: those about that key, or with null all. */
    public static RowKey index(@Nullable ProfileId about) {
        return about == null ? ROWS.tag('t') : Keys.with(ROWS.tag('k'), about);
    }

    public static RowPage<StoredAction> page(Transaction transaction, RowKey index, Scan scan) {
        return RowPage.read(
                transaction,
                scan,
                rows -> transaction.prefetch(
                        rows.stream().map(row -> actionOf(row, index)).toList()),
                row -> Optional.ofNullable(transaction.get(actionOf(row, index)))
                        .map(Actions::readOrStandIn));
    }

    /** Reads none of them, so that damage cannot stop an erasure. */
    public static void erase(Transaction transaction, ProfileId about) {
        RowKey index = index(about);
        for (Row row : transaction.scanAll(Range.under(index), true)) {
            KeyReader place = row.key().after(index);
            transaction.delete(index(null).number(place.number()).text(place.text()));
            transaction.delete(actionOf(row, index));
            transaction.delete(row.key());
        }
    }

    /** What it returns puts the key's present actions under {@code to}, once the key has been taken away. */
    public static Runnable carry(Transaction transaction, ProfileId from, ProfileId to) {
        RowKey index = index(from);
        List<StoredAction> actions = transaction.scanAll(Range.under(index), true).stream()
                .flatMap(row -> Stream.ofNullable(transaction.get(actionOf(row, index))))
                .map(Actions::readOrStandIn)
                .toList();
        return () -> actions.forEach(it -> put(transaction, it.concerning(to)));
    }

    private static void put(Transaction transaction, StoredAction action) {
        transaction.put(key(action.id()), action.encode());
        transaction.put(index(null).number(~action.atMillis()).text(action.id()), EMPTY);
        if (action.about() != null) {
            transaction.put(index(action.about()).number(~action.atMillis()).text(action.id()), EMPTY);
        }
    }

    /** One damaged record must not hide the others. */
    private static StoredAction readOrStandIn(Row row) {
        try {
            return StoredAction.decode(row);
        } catch (Refusal unreadable) {
            return new StoredAction(
                    row.key().after(ROWS.tag('a')).text(),
                    0,
                    null,
                    "",
                    unreadable.problem().message(),
                    "",
                    "");
        }
    }

    private static RowKey actionOf(Row indexRow, RowKey index) {
        KeyReader place = indexRow.key().after(index);
        place.number();
        return key(place.text());
    }

    private static RowKey key(String id) {
        return ROWS.tag('a').text(id);
    }
}
