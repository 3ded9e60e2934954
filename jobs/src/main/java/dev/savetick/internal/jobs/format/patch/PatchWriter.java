package dev.savetick.internal.jobs.format.patch;

import java.util.Arrays;

/** Collects the steps of a {@link Patch}. Each but {@link #insert} passes over items of the old text. */
public final class PatchWriter {
    private final int limit;
    private byte[] steps = new byte[256];
    private int length;
    private int kept;

    /** The patch has passed its limit, so the whole value is better written. */
    public static final class TooLong extends RuntimeException {
        private static final long serialVersionUID = 1;

        TooLong() {
            super(null, null, false, false);
        }
    }

    public PatchWriter(int limit) {
        this.limit = limit;
    }

    public void keep(int items) {
        kept += items;
    }

    /** Replaces the value of the next item. A member keeps its name. */
    public void set(byte[] json, int from, int to) {
        step(Patch.SET);
        bytes(json, from, to);
    }

    /** Adds an element, or a member with its name. */
    public void insert(byte[] json, int from, int to) {
        step(Patch.INSERT);
        bytes(json, from, to);
    }

    /** Moves on or back. An item that is passed over and never taken is dropped. */
    public void jump(int items) {
        step(Patch.JUMP);
        number((items << 1) ^ (items >> 31));
    }

    /** Changes the items of the next item. If {@code inside} only keeps them, nothing is written. */
    public void enter(Runnable inside) {
        int lengthBefore = length;
        int keptBefore = kept;
        step(Patch.ENTER);
        int start = length;
        inside.run();
        if (length == start) {
            length = lengthBefore;
            kept = keptBefore + 1;
        } else {
            end();
        }
    }

    public Patch finish(int size) {
        end();
        return new Patch(Arrays.copyOf(steps, length), size);
    }

    private void end() {
        kept = 0;
        step(Patch.END);
    }

    private void step(int kind) {
        number(kept << Patch.KIND_BITS | kind);
        kept = 0;
    }

    private void bytes(byte[] json, int from, int to) {
        number(to - from);
        reserve(to - from);
        System.arraycopy(json, from, steps, length, to - from);
        length += to - from;
    }

    private void number(int number) {
        reserve(5);
        int rest = number;
        for (; rest >>> 7 != 0; rest >>>= 7) {
            steps[length++] = (byte) (rest | 0x80);
        }
        steps[length++] = (byte) rest;
    }

    private void reserve(int bytes) {
        if (length + bytes > limit) {
            throw new TooLong();
        } else if (length + bytes > steps.length) {
            steps = Arrays.copyOf(steps, Math.max(length + bytes, 2 * steps.length));
        }
    }
}
