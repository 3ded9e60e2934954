package dev.savetick.internal.jobs.feature.index;

import dev.savetick.data.Json;
import dev.savetick.internal.jobs.format.RowReader;
import dev.savetick.internal.jobs.format.RowWriter;
import dev.savetick.internal.jobs.format.codec.Codec;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.Text;
import dev.savetick.outcome.Reason;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The indexes of one store, in all its scopes.
 *
 * @param generation rises whenever one is added or removed
 */
public record Indexes(long generation, List<IndexDefinition> all) {
    public static final Indexes NONE = new Indexes(0, List.of());
    private static final int MOST = 16;

    public static RowKey key(String store) {
        return RowKey.in(Table.META).texts("indexes", store);
    }

    /** Throws {@link Refusal} if the row cannot be read. */
    public static Indexes get(Transaction transaction, String store) {
        Row row = transaction.get(key(store));
        if (row == null) {
            return NONE;
        }
        RowReader in = new RowReader(row.value(), "list of indexes");
        Indexes found = new Indexes(
                in.number(), in.each(() -> definition(in.number(), in.text(), in.text(), in.flag(), in.flag())));
        return found.generation == 0 ? NONE : found;
    }

    /** Whether the store has never had an index. */
    public static boolean isBlank(Row list) {
        return Arrays.equals(list.value(), NONE.encode());
    }

    /** For a writer of profiles, whom a damaged list must not hold up. */
    public static Indexes orNone(Transaction transaction, String store) {
        try {
            return get(transaction, store);
        } catch (Refusal unreadable) {
            return NONE;
        }
    }

    /** For a writer without a lock. Its write then conflicts with the adding of an index, whose filling might pass it by. */
    public static Indexes guard(Transaction transaction, String store) {
        if (transaction.get(key(store)) == null) {
            NONE.put(transaction, store);
        }
        transaction.guard(key(store));
        return orNone(transaction, store);
    }

    /** Returns the one of that name, which may have been there before. */
    public static IndexDefinition add(
            Transaction transaction, String store, String name, String path, boolean ignoreCase) {
        Indexes indexes = orAfterDamage(transaction, store);
        IndexDefinition known = indexes.find(name).orElse(null);
        if (known != null && (!known.path().equals(path) || known.ignoresCase() != ignoreCase)) {
            throw new Refusal(
                    Reason.REFUSED,
                    "The index " + Text.quote(name) + " exists, over " + Text.quote(known.path())
                            + (known.ignoresCase() ? " ignoring case" : " with case")
                            + ". Remove it first, or choose another name.");
        } else if (known != null) {
            return known;
        } else if (indexes.all.size() == MOST) {
            throw new Refusal(Reason.FULL, "A store has at most " + MOST + " indexes.");
        }
        // The time keeps its id apart from those of every other store.
        long id = Math.max(indexes.generation + 1, transaction.nowMillis() << 16 | (transaction.stamp() & 0xFFFF));
        IndexDefinition added = definition(id, name, path, ignoreCase, false);
        new Indexes(id, Stream.concat(indexes.all.stream(), Stream.of(added)).toList()).put(transaction, store);
        return added;
    }

    public static Optional<IndexDefinition> remove(Transaction transaction, String store, String name) {
        Indexes indexes = get(transaction, store);
        Optional<IndexDefinition> found = indexes.find(name);
        found.ifPresent(gone -> new Indexes(
                        indexes.generation + 1,
                        indexes.all.stream().filter(it -> it.id() != gone.id()).toList())
                .put(transaction, store));
        return found;
    }

    public static void complete(Transaction transaction, String store, IndexDefinition index) {
        Indexes indexes = get(transaction, store);
        indexes.require(index);
        new Indexes(
                        indexes.generation,
                        indexes.all.stream()
                                .map(it -> it.id() == index.id() ? it.completed() : it)
                                .toList())
                .put(transaction, store);
    }

    public void require(IndexDefinition index) {
        if (all.stream().noneMatch(it -> it.id() == index.id())) {
            throw new Refusal(Reason.NOT_FOUND, "The index " + Text.quote(index.name()) + " was removed meanwhile.");
        }
    }

    public Optional<IndexDefinition> find(String name) {
        return all.stream().filter(it -> it.name().equals(name)).findFirst();
    }

    public SortedSet<RowKey> terms(String scope, @Nullable Json data) {
        return terms(scope, index -> data == null ? Stream.of() : index.values(data, 0), all);
    }

    static SortedSet<RowKey> terms(
            String scope, Function<IndexDefinition, Stream<Json>> values, List<IndexDefinition> of) {
        SortedSet<RowKey> terms = new TreeSet<>();
        of.forEach(index -> values.apply(index).forEach(value -> terms.add(index.term(scope, value))));
        return terms;
    }

    /** Adding the indexes again is the remedy for a damaged list. */
    private static Indexes orAfterDamage(Transaction transaction, String store) {
        try {
            return get(transaction, store);
        } catch (Refusal refusal) {
            if (refusal.problem().reason() != Reason.DAMAGED) {
                throw refusal;
            }
            return NONE;
        }
    }

    private static IndexDefinition definition(
            long id, String name, String path, boolean ignoresCase, boolean complete) {
        return new IndexDefinition(id, name, path, Codec.steps(path), ignoresCase, complete);
    }

    private void put(Transaction transaction, String store) {
        transaction.put(key(store), encode());
    }

    private byte[] encode() {
        RowWriter out = new RowWriter().number(generation);
        out.each(
                all,
                it -> out.number(it.id())
                        .text(it.name())
                        .text(it.path())
                        .flag(it.ignoresCase())
                        .flag(it.isComplete()));
        return out.finish();
    }
}
