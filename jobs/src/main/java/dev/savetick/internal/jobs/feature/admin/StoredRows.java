package dev.savetick.internal.jobs.feature.admin;

import dev.savetick.internal.jobs.feature.history.KeptVersion;
import dev.savetick.internal.jobs.feature.message.MessageKeys;
import dev.savetick.internal.jobs.format.FragmentId;
import dev.savetick.internal.jobs.format.HeaderRows;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.job.StaleRead;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.ProfileId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Every row of one profile or document, as they all were at one moment. */
public record StoredRows(ProfileId id, List<Row> all) {
    public static ProfileId idOf(Row row) {
        return Keys.profileId(row.key().after(RowKey.in(row.key().table())));
    }

    /** For a transaction that goes on to delete them, and so conflicts if any has changed. {@code keysOnly} spares the values of all but the header. */
    public static StoredRows read(Transaction transaction, ProfileId id, boolean keysOnly) {
        List<Row> rows = new ArrayList<>();
        Optional.ofNullable(transaction.get(Keys.header(id))).ifPresent(rows::add);
        boolean hadMailbox = transaction.get(MessageKeys.mailbox(id)) != null;
        Stream.of(Table.LEDGER, Table.VERSIONS, Table.FRAGMENTS)
                .forEach(table -> rows.addAll(transaction.scanAll(Range.under(Keys.in(table, id)), keysOnly)));
        if (!hadMailbox && rows.stream().anyMatch(row -> row.key().equals(MessageKeys.mailbox(id)))) {
            throw new StaleRead();
        }
        return new StoredRows(id, rows);
    }

    public List<Row> in(Table table) {
        return all.stream().filter(row -> row.key().table() == table).toList();
    }

    public List<Row> under(RowKey prefix) {
        Range range = Range.under(prefix);
        return all.stream().filter(row -> range.contains(row.key())).toList();
    }

    /** Throws {@link Refusal} if it cannot be read. */
    public Header header() {
        return HeaderRows.decode(in(Table.HEADERS).stream().findFirst().orElse(null));
    }

    public List<KeptVersion> versions() {
        return in(Table.VERSIONS).stream().map(row -> KeptVersion.of(row, id)).toList();
    }

    public Map<FragmentId, byte[]> fragments() {
        Map<FragmentId, byte[]> fragments = new HashMap<>();
        in(Table.FRAGMENTS).forEach(row -> fragments.put(Keys.fragmentId(id, row.key()), row.value()));
        return fragments;
    }

    /** True of what an erase leaves, and of a key that was opened and never saved. */
    public boolean holdsNothing() {
        return in(Table.VERSIONS).isEmpty() && in(Table.LEDGER).isEmpty();
    }
}
