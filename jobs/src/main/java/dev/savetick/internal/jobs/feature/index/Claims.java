package dev.savetick.internal.jobs.feature.index;

import dev.savetick.data.Json;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.format.RowReader;
import dev.savetick.internal.jobs.format.RowWriter;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.ProfileId;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The entries that one key has in its store's indexes. They are only changed together with this row, whose stamp is the condition.
 *
 * @param generation the newest {@link Indexes} that every writer of the key is sure to know
 * @param since when each term was claimed
 * @param parts how many rows it takes
 */
public record Claims(long generation, SortedMap<RowKey, Long> since, int parts) {
    private static final int TERMS_IN_A_PART = 1000;
    private static final byte[] EMPTY = {};

    public static RowKey key(ProfileId id) {
        return part(id, 0);
    }

    /** What cannot be read counts as empty. Its entries then stay behind, and lookups pass over them. */
    public static Claims get(Transaction transaction, ProfileId id) {
        SortedMap<RowKey, Long> since = new TreeMap<>();
        long generation = 0;
        int parts = 0;
        try {
            for (int part = 0; part == 0 || part < parts; part++) {
                Row row = transaction.get(part(id, part));
                if (row != null) {
                    RowReader in = new RowReader(row.value(), "index entries");
                    generation = in.number();
                    parts = in.smallNumber();
                    in.each(() -> Map.entry(IndexDefinition.ENTRIES.raw(in.bytes()), in.number()))
                            .forEach(it -> since.put(it.getKey(), it.getValue()));
                }
            }
            return new Claims(generation, since, parts);
        } catch (Refusal unreadable) {
            return new Claims(0, since, Math.max(1, parts));
        }
    }

    /** For a writer without a lock, which has just put this data. */
    public static void follow(Transaction transaction, ProfileId id, Supplier<Json> data, long claimedAtMillis) {
        Indexes indexes = id.space() == ProfileId.Space.PROFILE ? Indexes.guard(transaction, id.store()) : Indexes.NONE;
        if (!indexes.all().isEmpty()) {
            get(transaction, id)
                    .update(transaction, id, indexes, indexes.terms(id.scope(), data.get()), claimedAtMillis, true);
        }
    }

    /**
     * Returns whether anything had to change. The terms of newer indexes than the caller knows stay as they are.
     *
     * @param known whether every writer of the key knows these indexes
     */
    public boolean update(
            Transaction transaction,
            ProfileId id,
            Indexes indexes,
            SortedSet<RowKey> terms,
            long claimedAtMillis,
            boolean known) {
        SortedMap<RowKey, Long> next =
                new TreeMap<>(since.tailMap(IndexDefinition.ENTRIES.number(indexes.generation() + 1)));
        terms.forEach(term -> next.put(term, since.getOrDefault(term, claimedAtMillis)));
        return replace(transaction, id, known ? Math.max(generation, indexes.generation()) : generation, next);
    }

    public boolean erase(Transaction transaction, ProfileId id) {
        return replace(transaction, id, 0, new TreeMap<>());
    }

    /** With the times of the claims that another key had, where that had the same terms. */
    public void inherit(Transaction transaction, ProfileId id, Claims earlier) {
        SortedMap<RowKey, Long> next = new TreeMap<>(since);
        next.replaceAll((term, at) -> earlier.since.getOrDefault(term, at));
        replace(transaction, id, generation, next);
    }

    /** The newest claim comes first. */
    public static RowKey entry(RowKey term, long claimedAtMillis, String key) {
        return term.number(~claimedAtMillis).text(key);
    }

    private boolean replace(Transaction transaction, ProfileId id, long newGeneration, SortedMap<RowKey, Long> next) {
        if (newGeneration == generation && next.equals(since) && (parts == 0 || generation > 0 || !next.isEmpty())) {
            return false;
        }
        since.forEach((term, at) -> {
            if (!at.equals(next.get(term))) {
                transaction.delete(entry(term, at, id.key()));
            }
        });
        next.forEach((term, at) -> {
            if (!at.equals(since.get(term))) {
                transaction.put(entry(term, at, id.key()), EMPTY);
            }
        });
        List<Map.Entry<RowKey, Long>> all = List.copyOf(next.entrySet());
        int needed = newGeneration == 0 && all.isEmpty()
                ? 0
                : Math.max(1, (all.size() + TERMS_IN_A_PART - 1) / TERMS_IN_A_PART);
        for (int part = 0; part < needed; part++) {
            RowWriter out = new RowWriter().number(newGeneration).number(needed);
            out.each(
                    all.subList(part * TERMS_IN_A_PART, Math.min(all.size(), (part + 1) * TERMS_IN_A_PART)),
                    it -> out.bytes(Arrays.copyOfRange(
                                    it.getKey().bytes(),
                                    IndexDefinition.ENTRIES.bytes().length,
                                    it.getKey().bytes().length))
                            .number(it.getValue()));
            transaction.put(part(id, part), out.finish());
        }
        IntStream.range(needed, parts).forEach(part -> transaction.delete(part(id, part)));
        return true;
    }

    private static RowKey part(ProfileId id, int part) {
        return Keys.with(IndexDefinition.ROWS.tag('k'), id).number(part);
    }
}
