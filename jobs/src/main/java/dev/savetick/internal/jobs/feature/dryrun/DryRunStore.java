package dev.savetick.internal.jobs.feature.dryrun;

import dev.savetick.internal.jobs.feature.history.KeptVersion;
import dev.savetick.internal.jobs.format.Chain;
import dev.savetick.internal.jobs.format.FragmentId;
import dev.savetick.internal.jobs.format.HeaderRows;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.format.VersionRow;
import dev.savetick.internal.jobs.format.body.Bodies;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.store.ForwardingStore;
import dev.savetick.internal.jobs.store.Mutation;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.StoreException;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.internal.jobs.store.WriteResult;
import dev.savetick.internal.model.profile.Head;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.ProfileId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a real store, and keeps every write in the heap on top of it. Real servers go on saving meanwhile, so a key that it
 * writes keeps the version that it had, and shows the real one again once it is unlocked and that has changed.
 */
public final class DryRunStore extends ForwardingStore {
    private static final List<Table> OF_A_KEY = List.of(Table.HEADERS, Table.VERSIONS, Table.FRAGMENTS, Table.LEDGER);

    /** For each header that was written, the stamp that the real one had. */
    private final Map<RowKey, Long> realStamps = new HashMap<>();

    private volatile Transaction.Draft written;

    public DryRunStore(Store real) {
        super(real);
        written = new Transaction(real, 1, 0).savepoint();
    }

    @Override
    public Map<RowKey, Row> read(Collection<RowKey> keys) {
        keys.stream().filter(key -> key.table() == Table.HEADERS).forEach(this::catchUp);
        Transaction view = view();
        view.prefetch(keys);
        Map<RowKey, Row> found = new HashMap<>();
        keys.forEach(key -> found.compute(key, (same, old) -> view.get(key)));
        return found;
    }

    @Override
    public List<Row> scan(Scan scan) {
        return view().scan(scan);
    }

    @Override
    public long count(Range range) {
        return view().count(range);
    }

    @Override
    public synchronized List<WriteResult> write(List<Write> writes) {
        List<WriteResult> results = new ArrayList<>();
        for (Write write : writes) {
            try {
                results.add(apply(write));
            } catch (StoreException e) {
                results.add(WriteResult.failed(e));
            }
        }
        return results;
    }

    private synchronized void catchUp(RowKey header) {
        Long known = realStamps.get(header);
        if (known == null
                || HeaderRows.readable(view().get(header)).map(Header::holder).isPresent()
                || known == stampOf(inner.read(header))) {
            return;
        }
        List<Range> own = OF_A_KEY.stream()
                .map(table -> Range.under(new RowKey(table, header.bytes())))
                .toList();
        Predicate<RowKey> ofOthers = key -> own.stream().noneMatch(range -> range.contains(key));
        written = new Transaction.Draft(
                written.rows().filterKeys(ofOthers),
                written.guards(),
                written.clears().filter(range -> ofOthers.test(range.from())));
        realStamps.remove(header);
    }

    private static long stampOf(@Nullable Row row) {
        return row == null ? Mutation.ABSENT : row.stamp();
    }

    /** Returns the real header's stamp. */
    private static long keepCurrentVersion(Transaction view, RowKey key) {
        ProfileId id = Keys.profileId(key.after(RowKey.in(Table.HEADERS)));
        Row header = view.get(key);
        Head head = HeaderRows.readable(header).map(Header::head).orElse(Head.NONE);
        Row version = head.exists() ? view.get(Keys.recentVersion(id, head.slot())) : null;
        if (version != null) {
            view.put(version.key(), version.stamp(), version.value());
            List<RowKey> needed = partsOf(view, id, KeptVersion.of(version, id).content()).stream()
                    .map(it -> Keys.fragment(id, it))
                    .toList();
            view.prefetch(needed);
            needed.stream()
                    .flatMap(it -> Stream.ofNullable(view.get(it)))
                    .forEach(row -> view.put(row.key(), row.stamp(), row.value()));
        }
        return stampOf(header);
    }

    private static List<FragmentId> partsOf(Transaction view, ProfileId id, @Nullable VersionRow version) {
        Chain chain = version == null ? null : version.body().chain();
        try {
            return version == null
                    ? List.of()
                    : Stream.concat(
                                    chain == null ? Stream.of() : chain.allLinks().stream(),
                                    Bodies.whole(version.body(), Bodies.fragmentsIn(view, id)).fragments().stream())
                            .toList();
        } catch (Refusal damaged) {
            return List.of();
        }
    }

    private WriteResult apply(Write write) {
        Transaction copying = view();
        Map<RowKey, Long> firstWritten = new HashMap<>();
        for (Mutation mutation : write.mutations()) {
            if (mutation.key().table() == Table.HEADERS
                    && mutation.action() == Mutation.Action.PUT
                    && !realStamps.containsKey(mutation.key())) {
                firstWritten.put(mutation.key(), keepCurrentVersion(copying, mutation.key()));
            }
        }
        // Read afresh, so that a header which moved during the copy is a conflict.
        Transaction view = view();
        view.rollBackTo(copying.savepoint());
        for (Mutation mutation : write.mutations()) {
            Row found = mutation.expected() == Mutation.ANY ? null : view.get(mutation.key());
            if (!mutation.allows(found == null ? Mutation.ABSENT : found.stamp())) {
                return WriteResult.CONFLICT;
            }
        }
        write.clears().forEach(view::clear);
        for (Mutation mutation : write.mutations()) {
            switch (mutation.action()) {
                case PUT -> view.put(mutation.key(), mutation.stamp(), mutation.value());
                case DELETE -> view.delete(mutation.key());
                case CHECK -> {}
            }
        }
        written = view.savepoint();
        realStamps.putAll(firstWritten);
        return WriteResult.APPLIED;
    }

    private Transaction view() {
        Transaction view = new Transaction(inner, 1, 0);
        view.rollBackTo(written);
        return view;
    }
}
