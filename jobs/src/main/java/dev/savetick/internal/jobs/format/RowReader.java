package dev.savetick.internal.jobs.format;

import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.outcome.Reason;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.zip.CRC32C;

/** Reads what {@link RowWriter} wrote. Throws {@link Refusal} for a value that is damaged or of a newer format. */
public final class RowReader {
    private final ByteBuffer rest;
    private final String what;

    /** {@code what} names the row in errors, such as "header". */
    public RowReader(byte[] value, String what) {
        this.what = what;
        int size = value.length - Integer.BYTES;
        CRC32C crc = new CRC32C();
        crc.update(value, 0, Math.max(size, 0));
        if (size < 1 || ByteBuffer.wrap(value).getInt(size) != (int) crc.getValue()) {
            throw damaged();
        }
        if (value[0] != RowWriter.FORMAT) {
            throw new Refusal(Reason.TOO_NEW, "The stored " + what + " has format " + value[0] + ". Upgrade Savetick.");
        }
        rest = ByteBuffer.wrap(value, 1, size - 1);
    }

    public long number() {
        long zigzag = 0;
        for (int shift = 0; shift < Long.SIZE && rest.hasRemaining(); shift += 7) {
            byte b = rest.get();
            zigzag |= (b & 0x7FL) << shift;
            if (b >= 0) {
                return (zigzag >>> 1) ^ -(zigzag & 1);
            }
        }
        throw damaged();
    }

    /** For a field at the end of a row, which the first release neither writes nor reads. */
    public long numberOrZero() {
        return rest.hasRemaining() ? number() : 0;
    }

    public int smallNumber() {
        return (int) number();
    }

    public boolean flag() {
        return number() != 0;
    }

    public byte[] bytes() {
        byte[] bytes = new byte[length()];
        rest.get(bytes);
        return bytes;
    }

    public String text() {
        return new String(bytes(), StandardCharsets.UTF_8);
    }

    public <T> List<T> each(Supplier<T> readItem) {
        List<T> items = new ArrayList<>();
        for (int left = length(); left > 0; left--) {
            items.add(readItem.get());
        }
        return List.copyOf(items);
    }

    private int length() {
        long length = number();
        if (length < 0 || length > rest.remaining()) {
            throw damaged();
        }
        return (int) length;
    }

    private Refusal damaged() {
        return new Refusal(Reason.DAMAGED, "The stored " + what + " is damaged: it fails its checksum.");
    }
}
