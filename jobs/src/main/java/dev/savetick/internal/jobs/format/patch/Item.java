package dev.savetick.internal.jobs.format.patch;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An element or a member in compact JSON text. Nothing is parsed: it is cut into its own items only when they are asked for. */
public final class Item {
    private final byte[] text;
    private final int from;
    private final int valueFrom;
    private final int to;

    /** Set once a patch has given it another value, or other items. */
    private @Nullable Item replacement;

    private @Nullable List<Item> changedItems;

    Item(byte[] text, int from, int to, boolean named) {
        this.text = text;
        this.from = from;
        this.to = to;
        valueFrom = named ? endOfText(text, from) + 1 : from;
    }

    public static Item whole(byte[] text) {
        return new Item(text, 0, text.length, false);
    }

    public int size() {
        return to - from;
    }

    /** A member's name as it is written, with its quotes. */
    public byte[] nameText() {
        return Arrays.copyOfRange(text, from, valueFrom - 1);
    }

    public byte[] valueText() {
        return Arrays.copyOfRange(text, valueFrom, to);
    }

    public boolean isObject() {
        return opening() == '{';
    }

    public boolean isArray() {
        return opening() == '[';
    }

    public boolean hasNameOf(Item other) {
        return Arrays.equals(text, from, valueFrom, other.text, other.from, other.valueFrom);
    }

    public boolean hasValueOf(Item other) {
        return Arrays.equals(text, valueFrom, to, other.text, other.valueFrom, other.to);
    }

    void setIn(PatchWriter out) {
        out.set(text, valueFrom, to);
    }

    void insertIn(PatchWriter out) {
        out.insert(text, from, to);
    }

    public List<Item> items() {
        if (changedItems != null) {
            return changedItems;
        } else if (replacement != null) {
            return replacement.items();
        }
        List<Item> items = new ArrayList<>();
        for (int at = valueFrom + 1, end; at < to - 1; at = end + 1) {
            end = endOfItem(at);
            items.add(new Item(text, at, end, isObject()));
        }
        return items;
    }

    void replaceValue(Item value) {
        replacement = value;
        changedItems = null;
    }

    void replaceItems(List<Item> items) {
        changedItems = items;
    }

    void writeTo(ByteBuffer out) {
        if (changedItems == null && replacement == null) {
            out.put(text, from, to - from);
            return;
        }
        out.put(text, from, valueFrom - from);
        if (changedItems != null) {
            out.put(opening());
            for (int at = 0; at < changedItems.size(); at++) {
                changedItems.get(at).writeTo(at == 0 ? out : out.put((byte) ','));
            }
            out.put((byte) (isObject() ? '}' : ']'));
        } else if (replacement != null) {
            replacement.writeTo(out);
        }
    }

    private byte opening() {
        return replacement != null ? replacement.opening() : text[valueFrom];
    }

    private int endOfItem(int start) {
        int depth = 0;
        int at = start;
        while (at < to - 1 && (depth > 0 || text[at] != ',')) {
            byte next = text[at];
            depth += next == '{' || next == '[' ? 1 : next == '}' || next == ']' ? -1 : 0;
            at = next == '"' ? endOfText(text, at) : at + 1;
        }
        return at;
    }

    private static int endOfText(byte[] text, int quote) {
        int at = quote + 1;
        while (text[at] != '"') {
            at += text[at] == '\\' ? 2 : 1;
        }
        return at + 1;
    }
}
