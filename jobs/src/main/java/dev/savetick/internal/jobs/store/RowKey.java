package dev.savetick.internal.jobs.store;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Names a row. Keys are tuples, encoded so that unsigned byte order is the order of their parts. */
public final class RowKey implements Comparable<RowKey> {
    /** Fits the index limits of every backend. */
    public static final int MAX_BYTES = 2000;

    private static final byte[] NONE = {};

    private final Table table;
    private final byte[] bytes;

    public RowKey(Table table, byte[] bytes) {
        this.table = table;
        this.bytes = bytes;
    }

    /** The empty key, from which others are built. */
    public static RowKey in(Table table) {
        return new RowKey(table, NONE);
    }

    public Table table() {
        return table;
    }

    /** Not a copy: callers must leave it unchanged. */
    public byte[] bytes() {
        return bytes;
    }

    public RowKey tag(char tag) {
        return raw(new byte[] {(byte) tag});
    }

    public RowKey number(long number) {
        return raw(
                ByteBuffer.allocate(Long.BYTES).putLong(number ^ Long.MIN_VALUE).array());
    }

    /** Appends text and its terminator, so that no text is a prefix of another. */
    public RowKey text(String text) {
        return texts(text);
    }

    /** As {@link #text} for each, with one copy of the key. */
    public RowKey texts(String... texts) {
        byte[][] parts = new byte[texts.length][];
        int size = bytes.length;
        for (int i = 0; i < parts.length; i++) {
            parts[i] = escaped(texts[i]);
            size += parts[i].length + 2;
        }
        byte[] longer = Arrays.copyOf(bytes, size);
        int at = bytes.length;
        for (byte[] part : parts) {
            System.arraycopy(part, 0, longer, at, part.length);
            at += part.length + 2;
            longer[at - 1] = 1;
        }
        return new RowKey(table, longer);
    }

    /** Appends the start of a text part, for {@link Range#under}. */
    public RowKey textPrefix(String prefix) {
        return raw(escaped(prefix));
    }

    public RowKey raw(byte[] part) {
        byte[] longer = Arrays.copyOf(bytes, bytes.length + part.length);
        System.arraycopy(part, 0, longer, bytes.length, part.length);
        return new RowKey(table, longer);
    }

    /** The smallest key after this one. */
    public RowKey next() {
        return raw(new byte[1]);
    }

    /** Reads the parts that follow {@code prefix}. */
    public KeyReader after(RowKey prefix) {
        return new KeyReader(bytes, prefix.bytes.length);
    }

    /** A zero is followed by 0xFF, which tells it from the terminator 0, 1. */
    private static byte[] escaped(String text) {
        byte[] utf8 = text.getBytes(StandardCharsets.UTF_8);
        if (text.indexOf(0) < 0) {
            return utf8;
        }
        ByteArrayOutputStream escaped = new ByteArrayOutputStream();
        for (byte b : utf8) {
            escaped.write(b);
            if (b == 0) {
                escaped.write(0xFF);
            }
        }
        return escaped.toByteArray();
    }

    @Override
    public int compareTo(RowKey other) {
        return table == other.table ? Arrays.compareUnsigned(bytes, other.bytes) : table.compareTo(other.table);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof RowKey key && table == key.table && Arrays.equals(bytes, key.bytes);
    }

    @Override
    public int hashCode() {
        return 31 * table.name().hashCode() + Arrays.hashCode(bytes);
    }

    @Override
    public String toString() {
        return table + ":" + HexFormat.of().formatHex(bytes);
    }
}
