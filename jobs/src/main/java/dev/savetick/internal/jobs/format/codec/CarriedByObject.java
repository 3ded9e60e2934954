package dev.savetick.internal.jobs.format.codec;

import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * What the objects of one class carry, by their identity, since a record has no room for it. That is how an element keeps its
 * unknown members wherever the game moves it. An entry goes when its object does.
 */
final class CarriedByObject {
    /** Shared by all stores and engines, because an element may be traded or sent to any of them. */
    private static final ClassValue<CarriedByObject> OF_CLASS = new ClassValue<>() {
        @Override
        protected CarriedByObject computeValue(Class<?> type) {
            return new CarriedByObject();
        }
    };

    private final Map<Key, Carried> entries = new ConcurrentHashMap<>();
    private final ReferenceQueue<Object> gone = new ReferenceQueue<>();

    private static final class Key extends WeakReference<Object> {
        private final int hash;

        Key(Object object, @Nullable ReferenceQueue<Object> queue) {
            super(object, queue);
            hash = System.identityHashCode(object);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return this == other || (other instanceof Key key && !refersTo(null) && refersTo(key.get()));
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }

    static CarriedByObject of(Class<?> type) {
        return OF_CLASS.get(type);
    }

    @Nullable
    Carried get(Object object) {
        if (entries.isEmpty()) {
            return null;
        }
        forgetGone();
        return entries.get(new Key(object, null));
    }

    void put(Object object, Carried carried) {
        forgetGone();
        entries.put(new Key(object, gone), carried);
    }

    /** Returns the copy. */
    Object passOn(Object original, Object copy) {
        Carried carried = get(original);
        if (carried != null) {
            put(copy, carried);
        }
        return copy;
    }

    private void forgetGone() {
        for (Object key = gone.poll(); key != null; key = gone.poll()) {
            entries.remove((Key) key);
        }
    }
}
