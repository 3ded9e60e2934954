package dev.savetick.internal.engine.admin;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Remembers where an import first met each key, as a 64-bit fingerprint and a place. It stops at a budget, so that an import
 * of any size fits the heap.
 */
final class SeenKeys {
    private static final int LINE_BITS = 36;
    private static final int FILE_NAME_BYTES = 48;

    private final long budgetBytes;
    private final List<String> files = new ArrayList<>();
    private long nameBytes;
    private int count;
    private boolean full;

    /** Pairs of a fingerprint, which is never 0, and a place. */
    private long[] slots = new long[64];

    record Place(String file, long line) {
        /** Line 0 stands for the whole file. */
        @Override
        public String toString() {
            return line == 0 ? file : file + ":" + line;
        }
    }

    SeenKeys(long budgetBytes) {
        this.budgetBytes = budgetBytes;
    }

    @Nullable
    Place find(String key) {
        int slot = slotOf(fingerprint(key));
        long place = slots[slot + 1];
        return slots[slot] == 0
                ? null
                : new Place(files.get((int) (place >>> LINE_BITS)), place & ((1L << LINE_BITS) - 1));
    }

    /** Of a key that was not found. */
    void add(String key, Place place) {
        boolean crowded = count >= slots.length / 8 * 3;
        full |= nameBytes + (long) slots.length * Long.BYTES * (crowded ? 2 : 1) > budgetBytes;
        if (full) {
            return;
        } else if (crowded) {
            grow();
        }
        if (files.isEmpty() || !files.get(files.size() - 1).equals(place.file)) {
            files.add(place.file);
            nameBytes += FILE_NAME_BYTES + place.file.length();
        }
        put(fingerprint(key), ((files.size() - 1L) << LINE_BITS) | place.line);
        count++;
    }

    /** Whether some keys were not remembered. */
    boolean isFull() {
        return full;
    }

    int count() {
        return count;
    }

    private void grow() {
        long[] old = slots;
        slots = new long[2 * old.length];
        for (int slot = 0; slot < old.length; slot += 2) {
            if (old[slot] != 0) {
                put(old[slot], old[slot + 1]);
            }
        }
    }

    private void put(long fingerprint, long place) {
        int slot = slotOf(fingerprint);
        slots[slot] = fingerprint;
        slots[slot + 1] = place;
    }

    private int slotOf(long fingerprint) {
        int mask = slots.length - 2;
        int slot = (int) fingerprint & mask;
        while (slots[slot] != 0 && slots[slot] != fingerprint) {
            slot = (slot + 2) & mask;
        }
        return slot;
    }

    private static long fingerprint(String key) {
        long hash = key.length();
        for (int at = 0; at < key.length(); at++) {
            hash = (hash * 0xBF58476D1CE4E5B9L + key.charAt(at)) * 0x9E3779B97F4A7C15L;
            hash ^= hash >>> 32;
        }
        return hash == 0 ? 1 : hash;
    }
}
