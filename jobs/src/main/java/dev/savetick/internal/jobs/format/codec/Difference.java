package dev.savetick.internal.jobs.format.codec;

import com.fasterxml.jackson.core.JsonFactory;
import dev.savetick.internal.jobs.format.patch.Alignment;
import dev.savetick.internal.jobs.format.patch.Patch;
import dev.savetick.internal.jobs.format.patch.PatchWriter;
import dev.savetick.internal.jobs.format.patch.TextDifference;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Finds a patch between two frozen values. The shapes descend only where references differ, and nothing else is encoded. */
final class Difference {
    private final PatchWriter out;
    private final JsonWriter json;
    private long growth;

    private Difference(JsonFactory factory, int limit) {
        out = new PatchWriter(limit);
        json = new JsonWriter(factory);
    }

    /** Null if it would pass the limit, or if the value is better written whole, which also says what is wrong with it. */
    static @Nullable Patch between(
            JsonFactory factory, Shape shape, Object before, int sizeBefore, Object now, int limit) {
        try {
            Difference difference = new Difference(factory, limit);
            shape.compare(difference, before, now);
            difference.json.finish();
            long size = sizeBefore + difference.growth;
            Limits.checkSize(size);
            return difference.json.tally().counts().isEmpty() ? difference.out.finish((int) size) : null;
        } catch (RuntimeException unfit) {
            return null;
        }
    }

    void keep(int items) {
        out.keep(items);
    }

    /** Compares two values as they are written. */
    void byContent(Shape shape, @Nullable Object before, @Nullable Object now) {
        byte[] old = text(shape, before);
        byte[] text = text(shape, now);
        growth += text.length - old.length;
        TextDifference.write(out, old, text);
    }

    /** The same for two scalars, which are not worth cutting into items. */
    void scalars(Shape shape, Object before, Object now) {
        shape.write(json, before, null);
        int split = json.size();
        byte[] both = text(shape, now);
        growth += both.length - 2L * split;
        if (Arrays.equals(both, 0, split, both, split, both.length)) {
            out.keep(1);
        } else {
            out.set(both, split, both.length);
        }
    }

    /** For a container that had and has so many items. */
    void enter(int countBefore, int countNow, Runnable inside) {
        growth += Math.max(1, countNow) - Math.max(1, countBefore);
        json.deeper(1);
        out.enter(inside);
        json.deeper(-1);
    }

    /** {@code name} is null for an element. */
    void insert(@Nullable String name, Shape shape, @Nullable Object value) {
        byte[] item = item(name, shape, value);
        growth += item.length;
        out.insert(item, 0, item.length);
    }

    void drop(String name, Shape shape, @Nullable Object value) {
        growth -= item(name, shape, value).length;
        out.jump(1);
    }

    void elements(Shape element, @Nullable Object[] old, @Nullable Object[] elements) {
        // A long list mostly differs in one place, and these loops pass over the rest at the speed of memory.
        int start = 0;
        int end = 0;
        int shorter = Math.min(old.length, elements.length);
        while (start < shorter && old[start] == elements[start]) {
            start++;
        }
        while (start + end < shorter && old[old.length - 1 - end] == elements[elements.length - 1 - end]) {
            end++;
        }
        int kept = start;
        @Nullable Object[] these = Arrays.copyOfRange(old, start, old.length - end);
        @Nullable Object[] those = Arrays.copyOfRange(elements, start, elements.length - end);
        enter(old.length, elements.length, () -> {
            out.keep(kept);
            align(null, null, element, these, null, those);
        });
    }

    /** The members of an object that has an order of its own. */
    void members(
            ScalarShape<?> keys,
            Object[] oldKeys,
            Shape shape,
            @Nullable Object[] old,
            Object[] newKeys,
            @Nullable Object[] values) {
        enter(old.length, values.length, () -> align(keys, oldKeys, shape, old, newKeys, values));
    }

    /** Without keys, the items are elements. */
    private void align(
            @Nullable ScalarShape<?> keys,
            Object @Nullable [] oldKeys,
            Shape shape,
            @Nullable Object[] old,
            Object @Nullable [] newKeys,
            @Nullable Object[] values) {
        @Nullable Object[] these = oldKeys != null ? oldKeys : old;
        @Nullable Object[] those = newKeys != null ? newKeys : values;
        // Looking into an element would fetch it from memory.
        boolean byValue = keys != null || shape instanceof ScalarShape;
        new Alignment(out, old.length, values.length) {
            @Override
            protected boolean matches(int before, int now) {
                return byValue ? ScalarShape.isSameText(these[before], those[now]) : these[before] == those[now];
            }

            @Override
            protected void follow(int before, int now) {
                shape.compare(Difference.this, old[before], values[now]);
            }

            @Override
            protected void insert(int now) {
                Difference.this.insert(nameOf(those[now]), shape, values[now]);
            }

            @Override
            protected void dropped(int before) {
                growth -= item(nameOf(these[before]), shape, old[before]).length;
            }

            private @Nullable String nameOf(@Nullable Object key) {
                return keys == null ? null : keys.toName(keys.checked(java.util.Objects.requireNonNull(key)));
            }
        }.write(keys == null);
    }

    private byte[] item(@Nullable String name, Shape shape, @Nullable Object value) {
        byte[] text = text(shape, value);
        if (name == null) {
            return text;
        }
        json.text(Limits.checkName(name));
        byte[] quoted = json.take();
        byte[] member = Arrays.copyOf(quoted, quoted.length + 1 + text.length);
        member[quoted.length] = ':';
        System.arraycopy(text, 0, member, quoted.length + 1, text.length);
        return member;
    }

    private byte[] text(Shape shape, @Nullable Object value) {
        shape.write(json, value, null);
        return json.take();
    }
}
