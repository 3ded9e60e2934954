package dev.savetick.internal.jobs.format.patch;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds a patch by content, for values whose identity proves nothing. */
public final class TextDifference {
    private TextDifference() {}

    /** Null if it would be longer than the limit. */
    public static @Nullable Patch between(byte[] before, byte[] now, int limit) {
        try {
            PatchWriter out = new PatchWriter(limit);
            write(out, before, now);
            return out.finish(now.length);
        } catch (PatchWriter.TooLong tooLong) {
            return null;
        }
    }

    /** The steps for one item, whose value was the first text and is now the second. */
    public static void write(PatchWriter out, byte[] before, byte[] now) {
        write(out, new Item(before, 0, before.length, false), new Item(now, 0, now.length, false));
    }

    private static void write(PatchWriter out, Item before, Item now) {
        if (before.hasValueOf(now)) {
            out.keep(1);
        } else if ((before.isObject() && now.isObject()) || (before.isArray() && now.isArray())) {
            out.enter(() -> align(out, before.items(), now.items(), now.isArray()));
        } else {
            now.setIn(out);
        }
    }

    private static void align(PatchWriter out, List<Item> old, List<Item> items, boolean isArray) {
        new Alignment(out, old.size(), items.size()) {
            @Override
            protected boolean matches(int before, int now) {
                return isArray
                        ? old.get(before).hasValueOf(items.get(now))
                        : old.get(before).hasNameOf(items.get(now));
            }

            @Override
            protected void follow(int before, int now) {
                TextDifference.write(out, old.get(before), items.get(now));
            }

            @Override
            protected void insert(int now) {
                items.get(now).insertIn(out);
            }
        }.write(isArray);
    }
}
