package dev.savetick.internal.engine.cell;

import dev.savetick.internal.jobs.format.codec.Codec;
import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.ConcurrentModificationException;
import java.util.Deque;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The copies of a mutable profile that the game was given. A change to the current one can be saved. Once the profile has
 * changed in another way, a change to that copy can only be reported. Any thread may call it, and no game code runs under its lock.
 */
final class Copies<T> {
    private static final int MAX_HELD = 8;
    private static final int MAX_WATCHED = 256;

    private final Codec<T> codec;

    /** Outdated, and held so that a change is seen even if the game has let go of the copy since. */
    private final Deque<Outdated> held = new ArrayDeque<>();

    /** Outdated for longer, and watched for as long as the game keeps them or a part. */
    private final List<Outdated> watched = new ArrayList<>();

    /** Held for good, because games keep it, or an element of it, from the join onwards. */
    private @Nullable Outdated first;

    private volatile @Nullable Current<T> current;

    /** Whether the game has asked for the current copy, and not just been given it by an update. */
    private volatile boolean asked;

    /** {@code base} is the engine's value, which the copy equals while it has that fingerprint. */
    record Current<T>(T copy, T base, long fingerprint) {}

    private static final class Watched extends WeakReference<Object> {
        private final ToLongFunction<Object> fingerprints;
        private volatile long fingerprint;

        Watched(Object object, ToLongFunction<Object> fingerprints, long fingerprint) {
            super(object);
            this.fingerprints = fingerprints;
            this.fingerprint = fingerprint;
        }

        boolean hasChanged() {
            Object object = get();
            long before = fingerprint;
            long now = object == null ? before : safely(fingerprints, object, before);
            fingerprint = now;
            return now != before;
        }
    }

    private final class Outdated {
        final Watched whole;
        final boolean wasAsked = asked;
        volatile @Nullable T strong;
        volatile List<Watched> parts = List.of();
        volatile boolean looked;

        @SuppressWarnings("unchecked") // It is only given that copy.
        Outdated(Current<T> old) {
            whole = new Watched(old.copy, it -> codec.fingerprint((T) it), old.fingerprint);
            strong = old.copy;
        }

        boolean isGone() {
            return whole.refersTo(null) && parts.stream().allMatch(it -> it.refersTo(null));
        }

        boolean hasChanged() {
            if (!whole.refersTo(null) && !whole.hasChanged()) {
                return false;
            }
            boolean wasWhole = !whole.refersTo(null);
            return parts.stream().filter(Watched::hasChanged).count() > 0 || wasWhole;
        }
    }

    Copies(Codec<T> codec) {
        this.codec = codec;
    }

    @Nullable
    Current<T> current() {
        return current;
    }

    void markAsked() {
        asked = true;
    }

    /** The copy stays current. */
    synchronized void rebase(Current<T> next) {
        current = next;
    }

    /** {@code next} is null if the game is to get a new copy when it asks. */
    synchronized void replace(@Nullable Current<T> next) {
        Current<T> old = current;
        current = next;
        if (old != null && first == null && asked) {
            first = new Outdated(old);
        } else if (old != null) {
            held.add(new Outdated(old));
        }
        asked = false;
    }

    /** Keeps the number of held copies down. Returns whether one that was let go of had been changed. */
    boolean trim() {
        Outdated oldest;
        synchronized (this) {
            oldest = held.size() > MAX_HELD ? held.peek() : null;
        }
        return oldest != null && look(oldest, true);
    }

    /** Whether an outdated copy has been changed since the last look. A {@code periodic} look also lets go of old ones. */
    boolean anyOutdatedChanged(boolean periodic) {
        List<Outdated> all;
        synchronized (this) {
            watched.removeIf(Outdated::isGone);
            all = Stream.of(Stream.ofNullable(first), held.stream(), watched.stream())
                    .flatMap(it -> it)
                    .toList();
        }
        boolean changed = false;
        for (Outdated copy : all) {
            changed |= look(copy, periodic && copy.looked);
            copy.looked |= periodic;
        }
        return changed;
    }

    /** {@code otherwise} is the answer while another thread is changing the copy. */
    long fingerprint(T copy, long otherwise) {
        return safely(codec::fingerprint, copy, otherwise);
    }

    private static <V> long safely(ToLongFunction<V> fingerprints, V object, long otherwise) {
        try {
            return fingerprints.applyAsLong(object);
        } catch (ConcurrentModificationException | IndexOutOfBoundsException busy) {
            return otherwise;
        } catch (IllegalArgumentException unfit) {
            return 0;
        }
    }

    private boolean look(Outdated outdated, boolean letGo) {
        T copy = outdated.strong;
        boolean lets = letGo && copy != null && !outdated.equals(first);
        if (copy != null && lets && outdated.wasAsked) {
            List<Watched> parts = new ArrayList<>();
            codec.forEachPart(
                    copy,
                    (part, fingerprints) -> parts.add(new Watched(part, fingerprints, safely(fingerprints, part, 0))));
            outdated.parts = parts;
        }
        boolean changed = outdated.hasChanged();
        synchronized (this) {
            if (lets && held.remove(outdated) && outdated.wasAsked) {
                outdated.strong = null;
                watched.add(outdated);
                // Old ones that are still in use are the likeliest to be kept on purpose, so the middle gives way.
                if (watched.size() > MAX_WATCHED && !watched.removeIf(Outdated::isGone)) {
                    watched.subList(MAX_WATCHED / 4, MAX_WATCHED / 2).clear();
                }
            }
        }
        return changed;
    }
}
