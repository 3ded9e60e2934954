package dev.savetick.internal.jobs.store.sqlite;

import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The program that {@link LockHolder} starts. It takes SQLite's locks when told to, answers each command with a byte,
 * and ends with its input. Its class file is run alone, so it must use nothing but the JDK and have no nested class.
 */
final class LockHolderMain {
    /** Takes the locks that say that the database and its index are in use. */
    static final int HOLD = 'h';

    /** As {@link #HOLD}, before the game connects: an index that nobody is using may be stale, and is marked so. */
    static final int HOLD_ANEW = 'n';

    static final int LET_GO = 'g';
    static final int LOCK_WRITES = 'w';
    static final int UNLOCK_WRITES = 'u';
    static final int YES = 1;

    // The bytes that SQLite locks: the first two are in the database file, and the others in the index.
    static final long SHARED_FIRST = 0x4000_0002L;
    static final int SHARED_BYTES = 510;
    static final int WRITE_BYTE = 120;
    static final int CHECKPOINT_BYTE = 121;
    static final int IN_USE_BYTE = 128;

    /** SQLite does not use this byte. */
    private static final int TURN_BYTE = 255;

    private static final int INDEX_HEADER_BYTES = 96;

    private final Path path;
    private @Nullable FileChannel database;
    private @Nullable FileChannel index;
    private @Nullable FileLock turn;
    private @Nullable FileLock writes;

    private LockHolderMain(Path path) {
        this.path = path;
    }

    public static void main(String[] arguments) throws IOException {
        LockHolderMain holder = new LockHolderMain(Path.of(URI.create(arguments[0])));
        for (int command = System.in.read(); command >= 0; command = System.in.read()) {
            System.out.write(holder.obey(command) ? YES : 0);
            System.out.flush();
        }
    }

    private boolean obey(int command) {
        try {
            switch (command) {
                case HOLD, HOLD_ANEW -> {
                    return hold(command == HOLD_ANEW);
                }
                case LOCK_WRITES -> {
                    return lockWrites(Objects.requireNonNull(index));
                }
                case UNLOCK_WRITES -> unlockWrites();
                default -> letGo();
            }
            return true;
        } catch (IOException refused) {
            return false;
        }
    }

    private boolean hold(boolean anew) throws IOException {
        letGo();
        database = FileChannel.open(path, StandardOpenOption.READ);
        if (database.tryLock(SHARED_FIRST, SHARED_BYTES, true) == null) {
            return false;
        }
        index = FileChannel.open(
                Path.of(path + "-shm"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                anew ? StandardOpenOption.CREATE : StandardOpenOption.WRITE);
        try (FileLock alone = anew ? index.tryLock(IN_USE_BYTE, 1, false) : null) {
            if (alone != null && index.size() > 0) {
                index.write(ByteBuffer.allocate(INDEX_HEADER_BYTES), 0);
            }
        }
        return index.tryLock(IN_USE_BYTE, 1, true) != null;
    }

    /** A shared lock can overlap the game's, and still keeps SQLite's writers out. The turn keeps other holders out. */
    private boolean lockWrites(FileChannel file) throws IOException {
        turn = file.tryLock(TURN_BYTE, 1, false);
        writes = turn == null ? null : file.tryLock(WRITE_BYTE, 1, true);
        if (writes == null) {
            unlockWrites();
        }
        return writes != null;
    }

    private void unlockWrites() throws IOException {
        if (turn != null) {
            turn.release();
        }
        if (writes != null) {
            writes.release();
        }
        turn = null;
        writes = null;
    }

    private void letGo() throws IOException {
        unlockWrites();
        if (index != null) {
            index.close();
        }
        if (database != null) {
            database.close();
        }
    }
}
