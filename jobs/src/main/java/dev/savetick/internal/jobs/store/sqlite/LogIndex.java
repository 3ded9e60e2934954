package dev.savetick.internal.jobs.store.sqlite;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The header of the {@code -shm} file, as sqlite.org/walformat.html lays it out.
 *
 * @param commits rises with each commit of any process, and starts again when the index is rebuilt
 * @param frames how many pages the log holds
 * @param checksum of the last frame
 */
record LogIndex(int commits, int pageBytes, int frames, long checksum, Checkpoint checkpoint) {
    static final int BYTES = 136;
    private static final int COPY_BYTES = 48;
    private static final int LOG_HEADER_BYTES = 32;
    private static final int FRAME_HEADER_BYTES = 24;

    /**
     * SQLite changes this before it writes to the database file or reuses the log.
     *
     * @param salt new each time that the log starts again
     */
    record Checkpoint(long salt, int framesAttempted, int framesCopied) {
        /** False while one runs, after one was killed, and after the index was rebuilt. */
        boolean isFinished() {
            return framesAttempted == framesCopied;
        }
    }

    /** Null while the header is being written or rebuilt. */
    static @Nullable LogIndex parse(byte[] bytes) {
        if (bytes.length < BYTES
                || bytes[12] == 0
                || !Arrays.equals(bytes, 0, COPY_BYTES, bytes, COPY_BYTES, 2 * COPY_BYTES)) {
            return null;
        }
        ByteBuffer header = ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder());
        int pageBytes = header.getChar(14);
        return new LogIndex(
                header.getInt(8),
                pageBytes == 1 ? 1 << 16 : pageBytes,
                header.getInt(16),
                ((long) header.getInt(24) << Integer.SIZE) | Integer.toUnsignedLong(header.getInt(28)),
                new Checkpoint(ByteBuffer.wrap(bytes).getLong(32), header.getInt(128), header.getInt(96)));
    }

    /** Whether the log holds the last frame that this index lists. */
    boolean isIn(OpenFile log) throws IOException {
        if (frames == 0) {
            return true;
        }
        long offset = LOG_HEADER_BYTES + (frames - 1L) * (FRAME_HEADER_BYTES + pageBytes);
        ByteBuffer frame = ByteBuffer.wrap(log.read(offset, FRAME_HEADER_BYTES));
        return frame.limit() == FRAME_HEADER_BYTES
                && frame.getLong(8) == checkpoint.salt()
                && frame.getLong(16) == checksum;
    }

    boolean isSameCommit(@Nullable LogIndex other) {
        return other != null
                && isSameLog(other)
                && commits == other.commits
                && frames == other.frames
                && checksum == other.checksum;
    }

    boolean isSameLog(LogIndex other) {
        return checkpoint.salt() == other.checkpoint.salt();
    }
}
