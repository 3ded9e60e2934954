package dev.savetick.internal.jobs.feature.admin;

import dev.savetick.internal.jobs.feature.history.KeptVersion;
import dev.savetick.internal.jobs.format.FragmentId;
import dev.savetick.internal.jobs.format.HeaderRows;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.ProfileId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Every row of one profile or document, as they all were at one moment. */
public record StoredRows(ProfileId id, List<Row> all) {
    public static ProfileId idOf(Row row) {
        return Keys.profileId(row.key().after(RowKey.in(row.key().table())));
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
