package dev.savetick.internal.engine.cell;

import dev.savetick.internal.jobs.format.codec.Codec;
import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.ConcurrentModificationException;
import java.util.Deque;
import java.util.List;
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
    private final Deque<Outdated<T>> held = new ArrayDeque<>();

    /** Outdated for longer, and watched for as long as the game keeps them. */
    private final List<Outdated<T>> watched = new ArrayList<>();

    /** Held for good, because games keep it, or a part of it, from the join onwards. */
    private @Nullable Outdated<T> first;

    private volatile @Nullable Current<T> current;

    /** {@code base} is the engine's value, which the copy equals while it has that fingerprint. */
    record Current<T>(T copy, T base, long fingerprint) {}

    private static final class Outdated<T> extends WeakReference<T> {
        volatile @Nullable T strong;
        volatile long fingerprint;
        volatile boolean looked;

        Outdated(T copy, long fingerprint) {
            super(copy);
            strong = copy;
            this.fingerprint = fingerprint;
        }
    }

    Copies(Codec<T> codec) {
        this.codec = codec;
    }

    @Nullable
    Current<T> current() {
        return current;
    }

    /** The copy stays current. */
    synchronized void rebase(Current<T> next) {
        current = next;
    }

    /** {@code next} is null if the game is to get a new copy when it asks. */
    synchronized void replace(@Nullable Current<T> next) {
        Current<T> old = current;
        current = next;
        if (old != null && first == null) {
            first = new Outdated<>(old.copy, old.fingerprint);
        } else if (old != null) {
            held.add(new Outdated<>(old.copy, old.fingerprint));
        }
    }

    /** Keeps the number of held copies down. Returns whether one that was let go of had been changed. */
    boolean trim() {
        Outdated<T> oldest;
        synchronized (this) {
            oldest = held.size() > MAX_HELD ? held.peek() : null;
        }
        return oldest != null && look(oldest, true);
    }

    /** Whether an outdated copy has been changed since the last look. A {@code periodic} look also lets go of old ones. */
    boolean anyOutdatedChanged(boolean periodic) {
        List<Outdated<T>> all;
        synchronized (this) {
            watched.removeIf(it -> it.refersTo(null));
            all = Stream.of(Stream.ofNullable(first), held.stream(), watched.stream())
                    .flatMap(it -> it)
                    .toList();
        }
        boolean changed = false;
        for (Outdated<T> copy : all) {
            changed |= look(copy, periodic && copy.looked);
            copy.looked |= periodic;
        }
        return changed;
    }

    /** {@code otherwise} is the answer while another thread is changing the copy. */
    long fingerprint(T copy, long otherwise) {
        try {
            return codec.fingerprint(copy);
        } catch (ConcurrentModificationException | IndexOutOfBoundsException busy) {
            return otherwise;
        } catch (IllegalArgumentException unfit) {
            return 0;
        }
    }

    private boolean look(Outdated<T> outdated, boolean letGo) {
        T copy = outdated.get();
        long before = outdated.fingerprint;
        long now = copy == null ? before : fingerprint(copy, before);
        outdated.fingerprint = now;
        synchronized (this) {
            if (letGo && outdated.strong != null && held.remove(outdated)) {
                outdated.strong = null;
                watched.add(outdated);
                // Old ones that are still in use are the likeliest to be kept on purpose, so the middle gives way.
                if (watched.size() > MAX_WATCHED && !watched.removeIf(it -> it.refersTo(null))) {
                    watched.subList(MAX_WATCHED / 4, MAX_WATCHED / 2).clear();
                }
            }
        }
        return now != before;
    }
}
