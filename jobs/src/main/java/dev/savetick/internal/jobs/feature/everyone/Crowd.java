package dev.savetick.internal.jobs.feature.everyone;

import dev.savetick.internal.jobs.feature.admin.StoredRows;
import dev.savetick.internal.jobs.feature.index.IndexDefinition;
import dev.savetick.internal.jobs.feature.shared.RowPage;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.outcome.Reason;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The keys that a walk visits.
 *
 * @param scope null for all
 * @param query null for every key
 */
public record Crowd(
        ProfileId.Space space,
        String store,
        @Nullable String scope,
        @Nullable Query query) {
    /** A key, and where the walk stands once it is done. */
    record Member(ProfileId id, RowKey position, boolean counts) {}

    public Range start(Transaction transaction) {
        RowKey headers = Keys.space(RowKey.in(Table.HEADERS), space).text(store);
        return query != null
                ? query.entries(query.indexIn(transaction, store), Objects.requireNonNull(scope))
                : Range.under(scope == null ? headers : headers.text(scope));
    }

    /** The headers of the keys that a lookup finds. */
    public RowPage<Row> firstPage(Transaction transaction, int size) {
        return page(transaction, Scan.first(size, start(transaction)));
    }

    public RowPage<Row> page(Transaction transaction, Scan scan) {
        Query asked = Objects.requireNonNull(query);
        IndexDefinition index = indexOf(transaction, asked, scan.range());
        return RowPage.read(
                transaction,
                scan.withoutValues(),
                rows -> Query.prefetch(
                        transaction,
                        rows.stream()
                                .map(row -> Query.idOf(row.key(), index, store))
                                .toList()),
                row -> Optional.of(Query.idOf(row.key(), index, store))
                        .filter(id -> asked.confirms(transaction, row.key(), index, id))
                        .map(id -> Objects.requireNonNullElse(
                                transaction.get(Keys.header(id)), new Row(Keys.header(id), 0, new byte[0]))));
    }

    List<Member> next(Transaction transaction, Range rest, int most) {
        List<Row> rows = transaction.scan(Scan.first(most, rest));
        if (query == null) {
            return rows.stream()
                    .map(row -> new Member(StoredRows.idOf(row), row.key(), true))
                    .toList();
        }
        IndexDefinition index = indexOf(transaction, query, rest);
        Query.prefetch(
                transaction,
                rows.stream().map(row -> Query.idOf(row.key(), index, store)).toList());
        return rows.stream()
                .map(row -> {
                    ProfileId id = Query.idOf(row.key(), index, store);
                    return new Member(id, row.key(), query.confirms(transaction, row.key(), index, id));
                })
                .toList();
    }

    private IndexDefinition indexOf(Transaction transaction, Query asked, Range rest) {
        IndexDefinition index = asked.indexIn(transaction, store);
        if (!Range.under(index.entries()).contains(rest.from())) {
            throw new Refusal(Reason.NOT_FOUND, "The index " + Text.quote(index.name()) + " was removed meanwhile.");
        }
        return index;
    }
}
