package dev.savetick.internal.jobs.store.sql;

import dev.savetick.internal.jobs.store.Mutation;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.internal.jobs.store.WriteResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Plays a batch of writes, one after another, against the locked stamps, and keeps only the net effect. */
final class BatchPlan {
    private final Map<RowKey, Long> locked;
    private final TreeMap<RowKey, Mutation> claims = new TreeMap<>();
    private final TreeMap<RowKey, Mutation> checks = new TreeMap<>();
    private final TreeMap<RowKey, Mutation> latest = new TreeMap<>();
    private final List<Range> clears = new ArrayList<>();

    BatchPlan(Map<RowKey, Long> locked) {
        this.locked = locked;
    }

    static List<Chunk> conditions(List<Write> writes) {
        return Chunk.ofKeys(writes.stream()
                .flatMap(write -> write.mutations().stream())
                .filter(mutation -> mutation.expected() != Mutation.ANY)
                .map(Mutation::key)
                .toList());
    }

    WriteResult add(Write write) {
        for (Mutation mutation : write.mutations()) {
            if (mutation.expected() != Mutation.ANY && !mutation.allows(stampOf(mutation.key()))) {
                return WriteResult.CONFLICT;
            }
        }
        for (Mutation mutation : write.mutations()) {
            if (mutation.expected() != Mutation.ANY
                    && !latest.containsKey(mutation.key())
                    && !isCleared(mutation.key())) {
                relyOnStored(mutation);
            }
        }
        write.clears().stream().filter(range -> !range.isEmpty()).forEach(this::clear);
        for (Mutation mutation : write.mutations()) {
            if (mutation.action() != Mutation.Action.CHECK) {
                latest.put(mutation.key(), mutation);
            }
        }
        return WriteResult.APPLIED;
    }

    Changes changes() {
        List<Mutation> deletes = new ArrayList<>();
        List<Mutation> puts = new ArrayList<>();
        for (Mutation mutation : latest.values()) {
            if (mutation.action() == Mutation.Action.DELETE) {
                deletes.add(mutation);
            } else if (!mutation.equals(claims.get(mutation.key())) || isCleared(mutation.key())) {
                puts.add(mutation);
            }
        }
        return new Changes(
                Chunk.split(claims.values()),
                Chunk.split(checks.values()),
                clears,
                Chunk.split(deletes),
                Chunk.split(puts));
    }

    private void relyOnStored(Mutation mutation) {
        if (mutation.expected() == Mutation.ABSENT) {
            claims.put(mutation.key(), mutation);
        } else if (mutation.action() == Mutation.Action.CHECK) {
            checks.put(mutation.key(), mutation);
        }
    }

    private void clear(Range range) {
        latest.subMap(range.from(), range.to()).clear();
        clears.add(range);
    }

    private long stampOf(RowKey key) {
        Mutation own = latest.get(key);
        if (own != null) {
            return own.action() == Mutation.Action.PUT ? own.stamp() : Mutation.ABSENT;
        }
        return isCleared(key) ? Mutation.ABSENT : locked.getOrDefault(key, Mutation.ABSENT);
    }

    private boolean isCleared(RowKey key) {
        for (Range range : clears) {
            if (range.contains(key)) {
                return true;
            }
        }
        return false;
    }
}
