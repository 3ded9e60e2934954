package dev.savetick.internal.simulator.accounts;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/** Every save of one key since it was last erased, whether or not the store still has it. */
final class Past {
    final NavigableMap<Long, Long> savedAt = new TreeMap<>();
    final Map<Long, Account> values = new HashMap<>();
    /** The last time that each id or receipt was applied. */
    final Map<String, Applied> applied = new TreeMap<>();
    /** Versions that a restore or an import wrote or replaced. Those know no policy, so more may be kept for a time. */
    final Set<Long> byTool = new HashSet<>();
    /** The last versions of sessions. */
    final Set<Long> logouts = new HashSet<>();

    /** The epoch in which the game saved last. */
    long savedInEpoch;

    /** The time of the last save of the game's that came an hour or more after the one before. */
    long tidiedAt;

    record Applied(String token, long version, long at) {}

    /** What an export of that version carries to a key that does not exist. */
    Past upTo(long version) {
        Past copy = new Past();
        copy.savedAt.putAll(savedAt.headMap(version, true));
        copy.byTool.addAll(copy.savedAt.keySet());
        copy.adopt(this, version);
        return copy;
    }

    void adopt(Past other, long throughVersion) {
        other.applied.forEach((id, it) -> {
            if (it.version <= throughVersion) {
                applied.putIfAbsent(id, it);
            }
        });
    }

    long timeOf(long version) {
        return savedAt.getOrDefault(version, 0L);
    }
}
