package dev.savetick.internal.jobs.feature.shared.document;

import dev.savetick.internal.jobs.feature.shared.RowPage;
import dev.savetick.internal.jobs.format.Body;
import dev.savetick.internal.jobs.format.HeaderRows;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.format.VersionRow;
import dev.savetick.internal.jobs.format.body.Bodies;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.Head;
import dev.savetick.internal.model.profile.ProfileId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Lists the stores of documents, and the keys of one. */
public final class DocumentLists {
    private static final RowKey STORES = Keys.space(RowKey.in(Table.HEADERS), ProfileId.Space.DOCUMENT);
    private static final int REMOVED_BYTES = "null".length();

    private DocumentLists() {}

    public static Range storesStarting(String prefix) {
        return Range.under(STORES.textPrefix(prefix));
    }

    public static Range keysStarting(String store, String scope, String prefix) {
        return Range.under(STORES.text(store).text(scope).textPrefix(prefix));
    }

    /** Leaps from each store to the next, so the cost does not depend on how many keys they hold. */
    public static RowPage<String> stores(Transaction transaction, Scan scan) {
        List<String> names = new ArrayList<>();
        Range rest = scan.range();
        while (true) {
            List<Row> first = transaction.scan(Scan.first(1, rest).withoutValues());
            if (first.isEmpty() || names.size() == scan.limit()) {
                return new RowPage<>(List.copyOf(names), first.isEmpty() ? null : Scan.first(scan.limit(), rest));
            }
            String name = first.get(0).key().after(STORES).text();
            names.add(name);
            rest = new Range(Range.under(STORES.text(name)).to(), rest.to());
        }
    }

    public static RowPage<String> keys(Transaction transaction, Scan scan) {
        return RowPage.read(
                transaction,
                scan,
                rows -> transaction.prefetch(rows.stream()
                        .flatMap(row -> currentVersion(row).stream())
                        .toList()),
                row -> isListed(transaction, row) ? Optional.of(id(row).key()) : Optional.empty());
    }

    /** A damaged document is listed, so that it can be found and dealt with. */
    private static boolean isListed(Transaction transaction, Row header) {
        try {
            if (!HeaderRows.decode(header).head().exists()) {
                return false;
            }
            Row row = currentVersion(header).map(transaction::get).orElse(null);
            Body body = row == null ? null : VersionRow.decode(row.value()).body();
            return body == null
                    || body.size() != REMOVED_BYTES
                    || !Bodies.read(transaction, id(header), body).isNull();
        } catch (Refusal unreadable) {
            return true;
        }
    }

    private static Optional<RowKey> currentVersion(Row header) {
        try {
            return Optional.of(HeaderRows.decode(header).head())
                    .filter(Head::exists)
                    .map(head -> Keys.recentVersion(id(header), head.slot()));
        } catch (Refusal unreadable) {
            return Optional.empty();
        }
    }

    private static ProfileId id(Row header) {
        return Keys.profileId(header.key().after(RowKey.in(Table.HEADERS)));
    }
}
