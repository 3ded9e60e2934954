package dev.savetick.internal.cli.console.web;

import java.util.List;

/** One page of a list that is in memory. */
public record Slice<T>(List<T> items, int skipped, int total, int pageSize) {
    public static <T> Slice<T> of(List<T> all, int skip, int pageSize) {
        int from = skip < all.size() ? skip : Math.max(0, all.size() - 1) / pageSize * pageSize;
        return new Slice<>(all.subList(from, Math.min(all.size(), from + pageSize)), from, all.size(), pageSize);
    }

    public boolean isPartial() {
        return items.size() < total;
    }

    public int end() {
        return skipped + items.size();
    }
}
