package dev.savetick.internal.simulator.accounts;

import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.World;
import java.time.Duration;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * Which versions a write must leave, and which it must not, as docs/history.md has it. Each key's hours start at a minute
 * of their own, so the rules hold for any such minute.
 */
record RetentionRules(World world, Policy policy) {
    void check(Key key, Stored before, Stored after, boolean savedByGame) {
        boolean firstOfSession =
                after.version() != before.version() && after.header().epoch() != after.past().savedInEpoch;
        if (firstOfSession) {
            after.past().savedInEpoch = after.header().epoch();
        }
        if (firstOfSession && savedByGame && !key.isDocument()) {
            after.past().logouts.add(before.version());
            require(
                    policy.minutelyFor(key) == 0
                            || !before.exists()
                            || after.kept().containsKey(before.version())
                            || isExempt(key, before.version()),
                    key,
                    before.version(),
                    "ended a session, and is not kept");
        }
        for (Stored.Kept old : before.kept().values()) {
            if (!after.kept().containsKey(old.number()) && !isExempt(key, old.number())) {
                requireDroppable(key, old, after);
            }
        }
        after.kept().values().forEach(kept -> requireAskedFor(key, kept, before, after));
        if (savedByGame && key.damagedVersions.isEmpty()) {
            requireOneForEachHour(key, after);
            if (before.exists() && after.savedAt() - before.savedAt() >= Policy.HOUR) {
                after.past().tidiedAt = after.savedAt();
                requireThinned(key, before, after);
            }
        }
    }

    private void requireDroppable(Key key, Stored.Kept dropped, Stored after) {
        long number = dropped.number();
        long replacedAt = after.past().timeOf(number + 1);
        require(dropped.label().isEmpty(), key, number, "was pinned, and is gone");
        require(number <= after.version() - policy.recent(), key, number, "is recent, and is gone");
        require(
                sameDay(dropped.savedAt(), replacedAt) || after.savedAt() - replacedAt >= policy.dailyForMillis(),
                key,
                number,
                "was the last of its day, and is gone");
        require(
                !after.past().logouts.contains(number) || after.savedAt() - replacedAt >= policy.minutelyFor(key),
                key,
                number,
                "ended a session, and is gone");
        // Of the saves between two kept versions, those that are young enough must all fit into one minute or hour.
        long next = Objects.requireNonNullElse(after.kept().higherKey(number), after.version());
        for (long lost = next - 1; lost > 0 && !after.kept().containsKey(lost) && !isExempt(key, lost); lost--) {
            require(
                    after.savedAt() - after.past().timeOf(lost + 1) >= policy.hourlyForMillis()
                            || after.past().timeOf(next) - after.past().timeOf(lost) < Policy.HOUR,
                    key,
                    lost,
                    "is gone, and so is every version of the hour that followed it");
            require(
                    after.savedAt() - after.past().timeOf(lost + 1) >= policy.minutelyFor(key)
                            || after.past().timeOf(next) - after.past().timeOf(lost) < Policy.MINUTE,
                    key,
                    lost,
                    "is gone, and so is every version of the minute that followed it");
        }
    }

    private void requireAskedFor(Key key, Stored.Kept kept, Stored before, Stored after) {
        long number = kept.number();
        boolean isNew = number == after.version() && number != before.version();
        require(
                kept.savedAt() == after.past().timeOf(number)
                        && (isNew || before.kept().containsKey(number)),
                key,
                number,
                "has come back, or changed its time");
        if (!kept.label().equals(before.labelOf(number)) && !key.damagedVersions.contains(number)) {
            String label = kept.label().orElse("");
            boolean replacedByTool = number == before.version()
                    && after.past().byTool.contains(number + 1)
                    && before.labelOf(number).isEmpty()
                    && (label.equals("before import") || label.startsWith("before restore of "));
            require(
                    replacedByTool
                            || key.pins.contains(new Key.Pin(number, label))
                            || (isNew && key.visits.stream().anyMatch(it -> it.pinned(label, after.value()))),
                    key,
                    number,
                    "has a label that nobody gave it: " + kept.label());
        }
    }

    private void requireOneForEachHour(Key key, Stored after) {
        long previous = 0;
        for (long number : olderVersions(after)) {
            if (policy.minutelyFor(key) > 0 && after.past().logouts.contains(number)) {
                continue;
            }
            long savedAt = after.past().timeOf(number);
            long replacedAt = after.past().timeOf(number + 1);
            require(policy.keepsOlderVersions() && replacedAt > savedAt, key, number, "is kept for no reason");
            if (sameDay(savedAt, replacedAt)) {
                require(
                        previous == 0
                                || replacedAt - after.past().timeOf(previous)
                                        >= (policy.minutelyFor(key) > 0 ? Policy.MINUTE : Policy.HOUR),
                        key,
                        number,
                        "is the second that is kept of one minute or hour");
                previous = number;
            }
        }
    }

    /** A version's age counts from the next one that was kept for its hour or day. */
    private void requireThinned(Key key, Stored before, Stored after) {
        NavigableSet<Long> older = olderVersions(before);
        for (long number : older) {
            long nextAt = after.past().timeOf(Objects.requireNonNullElse(older.higher(number), before.version()));
            long age = after.savedAt() - nextAt;
            require(
                    !after.kept().containsKey(number)
                            || age < Math.max(policy.minutelyFor(key), policy.hourlyForMillis())
                            || (age < policy.dailyForMillis()
                                    && !sameDay(after.past().timeOf(number), nextAt)),
                    key,
                    number,
                    "is still kept after " + Duration.ofMillis(age));
        }
    }

    /** Those that only their hour or day can account for. A tool's version takes no recent one's place. */
    private NavigableSet<Long> olderVersions(Stored stored) {
        Set<Long> byTool = stored.past().byTool;
        long newest = stored.version() - policy.recent() - byTool.size();
        return stored.kept().headMap(newest, true).values().stream()
                .filter(it -> it.label().isEmpty() && !byTool.contains(it.number()))
                .map(Stored.Kept::number)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private static boolean isExempt(Key key, long number) {
        return key.removals.contains(number) || key.damagedVersions.contains(number);
    }

    private static boolean sameDay(long first, long second) {
        return first / Policy.DAY == second / Policy.DAY;
    }

    private void require(boolean holds, Key key, long number, String otherwise) {
        world.require(
                holds,
                Invariant.HISTORY_FOLLOWS_ITS_POLICY,
                () -> "Version " + number + " of " + key + " " + otherwise + ". The store has " + key.stored()
                        + ", under " + policy + ".");
    }
}
