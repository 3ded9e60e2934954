package dev.savetick.internal.engine.shared;

import dev.savetick.internal.jobs.feature.shared.expiring.MapRows;
import dev.savetick.internal.jobs.feature.shared.expiring.Position;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.shared.SortKey;
import dev.savetick.shared.SortedRange;
import org.jspecify.annotations.Nullable;

/** A {@link SortedRange}. */
public record Bounds(
        boolean reversed, @Nullable Bound lower, @Nullable Bound upper) implements SortedRange {
    /** With no key, it stands for every entry that has the sort key. */
    public record Bound(Position position, @Nullable String key) {}

    @Override
    public SortedRange above(SortKey sortKey) {
        return new Bounds(reversed, new Bound(SortPosition.positionOf(sortKey), null), upper);
    }

    @Override
    public SortedRange above(SortKey sortKey, String key) {
        return new Bounds(reversed, new Bound(SortPosition.positionOf(sortKey), Checks.key(key)), upper);
    }

    @Override
    public SortedRange below(SortKey sortKey) {
        return new Bounds(reversed, lower, new Bound(SortPosition.positionOf(sortKey), null));
    }

    @Override
    public SortedRange below(SortKey sortKey, String key) {
        return new Bounds(reversed, lower, new Bound(SortPosition.positionOf(sortKey), Checks.key(key)));
    }

    Scan scan(MapRows rows, int limit) {
        RowKey from = lower == null
                ? rows.all().from()
                : Range.under(rows.place(lower.position, lower.key)).to();
        RowKey to = upper == null ? rows.all().to() : rows.place(upper.position, upper.key);
        return new Scan(new Range(from, to), limit, reversed, false);
    }
}
