package dev.savetick.internal.jobs.format.patch;

import java.nio.BufferOverflowException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Applies patches to stored text, with none of the game's code. */
public final class PatchedText {
    private static final int MAX_DEPTH = 256;

    private final ByteBuffer steps;

    private PatchedText(Patch patch) {
        steps = ByteBuffer.wrap(patch.steps());
    }

    /** Applies one or more in order. Throws {@link IllegalArgumentException} if they were not made for this text. */
    public static byte[] of(byte[] text, List<Patch> patches) {
        try {
            List<Item> whole = List.of(new Item(text, 0, text.length, false));
            for (Patch patch : patches) {
                PatchedText reader = new PatchedText(patch);
                whole = reader.apply(whole, false, 0);
                require(whole.size() == 1 && !reader.steps.hasRemaining());
            }
            ByteBuffer out = ByteBuffer.allocate(patches.get(patches.size() - 1).size());
            whole.get(0).writeTo(out);
            require(!out.hasRemaining());
            return out.array();
        } catch (IndexOutOfBoundsException | BufferUnderflowException | BufferOverflowException e) {
            throw new IllegalArgumentException("A patch does not fit its text.", e);
        }
    }

    private List<Item> apply(List<Item> old, boolean named, int depth) {
        List<Item> items = new ArrayList<>(old.size() + 1);
        int taken = 0;
        int next = 0;
        while (true) {
            int step = number();
            int kind = step & ((1 << Patch.KIND_BITS) - 1);
            int kept = kind == Patch.END ? old.size() - next : step >>> Patch.KIND_BITS;
            int changed = kind == Patch.SET || kind == Patch.ENTER ? 1 : 0;
            // No item is used twice, so a short patch cannot make a huge text.
            taken += kept + changed;
            require(kept >= 0 && taken <= old.size() && depth < MAX_DEPTH);
            items.addAll(old.subList(next, next + kept + changed));
            next += kept + changed;
            switch (kind) {
                case Patch.END -> {
                    return items;
                }
                case Patch.SET -> old.get(next - 1).replaceValue(item(false));
                case Patch.ENTER -> enter(old.get(next - 1), depth);
                case Patch.INSERT -> items.add(item(named));
                case Patch.JUMP -> next += signed(number());
                default -> require(false);
            }
        }
    }

    private void enter(Item item, int depth) {
        require(item.isObject() || item.isArray());
        item.replaceItems(apply(item.items(), item.isObject(), depth + 1));
    }

    private Item item(boolean named) {
        int length = number();
        require(length > 0 && length <= steps.remaining());
        int from = steps.position();
        steps.position(from + length);
        return new Item(steps.array(), from, from + length, named);
    }

    private int number() {
        int number = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = steps.get();
            number |= (next & 0x7F) << shift;
            if (next >= 0) {
                return number;
            }
        }
    }

    private static int signed(int zigzag) {
        return (zigzag >>> 1) ^ -(zigzag & 1);
    }

    private static void require(boolean fits) {
        if (!fits) {
            throw new IllegalArgumentException("A patch does not fit its text.");
        }
    }
}
