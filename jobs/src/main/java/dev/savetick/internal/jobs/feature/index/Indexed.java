package dev.savetick.internal.jobs.feature.index;

import dev.savetick.internal.jobs.format.FragmentId;
import dev.savetick.internal.jobs.format.RowWriter;
import dev.savetick.internal.jobs.format.codec.Codec;
import dev.savetick.internal.jobs.format.codec.JsonText;
import dev.savetick.internal.jobs.store.RowKey;
import java.util.Objects;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;

/**
 * What a session knows of its store's indexes, and of its last save. With it, a save that changes no indexed value needs no row.
 *
 * @param value the last one saved, if its identity can be trusted
 * @param digest of the terms that were saved last; null before the first save
 */
public record Indexed(
        Indexes indexes, @Nullable Object value, @Nullable FragmentId digest) {
    public static final Indexed NONE = new Indexed(Indexes.NONE, null, null);

    /** {@code terms} is null if they have not changed. */
    public record Change(Indexed next, @Nullable SortedSet<RowKey> terms) {}

    public static Indexed of(Indexes indexes) {
        return indexes.generation() == 0 ? NONE : new Indexed(indexes, null, null);
    }

    /** Whether the save of that value is likely to change a term. */
    public <T> boolean mayChange(Codec<T> codec, Object now) {
        return !indexes.all().isEmpty() && (digest == null || (value != null && !isSame(codec, now)));
    }

    /** {@code text} is null if the value was compared by identity, and so never written whole. */
    public <T> Change after(String scope, Codec<T> codec, Object now, byte @Nullable [] text, boolean byIdentity) {
        if (indexes.all().isEmpty()) {
            return new Change(this, null);
        }
        if (byIdentity && value != null && isSame(codec, now)) {
            return new Change(new Indexed(indexes, now, digest), null);
        }
        SortedSet<RowKey> terms = text != null
                ? indexes.terms(scope, JsonText.parse(text))
                : Indexes.terms(
                        scope,
                        index -> {
                            Codec.Part part = codec.partAt(now, index.steps());
                            return index.values(part.toJson(), part.stepsTaken());
                        },
                        indexes.all());
        FragmentId fresh = digestOf(terms);
        return new Change(new Indexed(indexes, byIdentity ? now : null, fresh), fresh.equals(digest) ? null : terms);
    }

    private <T> boolean isSame(Codec<T> codec, Object now) {
        Object before = Objects.requireNonNull(value);
        return indexes.all().stream()
                .allMatch(index -> codec.partAt(before, index.steps()).isSame(codec.partAt(now, index.steps())));
    }

    private static FragmentId digestOf(SortedSet<RowKey> terms) {
        RowWriter out = new RowWriter();
        byte[] all = out.each(terms, term -> out.bytes(term.bytes())).finish();
        return FragmentId.of(all, 0, all.length);
    }
}
