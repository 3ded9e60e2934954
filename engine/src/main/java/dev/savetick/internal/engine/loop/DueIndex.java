package dev.savetick.internal.engine.loop;

import dev.savetick.internal.model.Moment;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Entries by due time. Those of one time share a bucket, in which each knows its position. Autosaves fall on a limited
 * number of slots, so the buckets are few, and moving an entry touches at most one other.
 */
final class DueIndex {
    private final NavigableMap<Long, Bucket> buckets = new TreeMap<>();

    /** Kept at hand, so that an idle tick neither searches nor allocates. */
    private @Nullable Bucket first;

    static final class Bucket {
        private final long dueAt;
        private final List<Entry> entries = new ArrayList<>(1);

        private Bucket(long dueAt) {
            this.dueAt = dueAt;
        }
    }

    /** The entry keeps its due time until it is scheduled again, since it may not be stepped at once. */
    @Nullable
    Entry takeDue(long now) {
        if (first == null || first.dueAt > now) {
            return null;
        }
        Entry entry = first.entries.get(first.entries.size() - 1);
        entry.bucket = null;
        removeLast(first);
        return entry;
    }

    void schedule(Entry entry, long dueAt) {
        Bucket bucket = entry.bucket;
        entry.dueAt = dueAt;
        if (bucket != null && bucket.dueAt == dueAt) {
            return;
        }
        if (bucket != null) {
            remove(entry, bucket);
        }
        if (dueAt != Moment.NEVER) {
            add(entry, buckets.computeIfAbsent(dueAt, Bucket::new));
        }
    }

    private void add(Entry entry, Bucket bucket) {
        entry.bucket = bucket;
        entry.bucketPosition = bucket.entries.size();
        bucket.entries.add(entry);
        if (first == null || bucket.dueAt < first.dueAt) {
            first = bucket;
        }
    }

    private void remove(Entry entry, Bucket bucket) {
        Entry last = removeLast(bucket);
        if (last != entry) {
            bucket.entries.set(entry.bucketPosition, last);
            last.bucketPosition = entry.bucketPosition;
        }
        entry.bucket = null;
    }

    private Entry removeLast(Bucket bucket) {
        Entry last = bucket.entries.remove(bucket.entries.size() - 1);
        if (bucket.entries.isEmpty()) {
            buckets.remove(bucket.dueAt);
            if (bucket == first) {
                first = buckets.isEmpty() ? null : buckets.firstEntry().getValue();
            }
        }
        return last;
    }
}
