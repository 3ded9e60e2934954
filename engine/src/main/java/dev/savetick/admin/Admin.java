package dev.savetick.admin;

import dev.savetick.ProfileType;
import dev.savetick.Profiles;
import dev.savetick.Ticket;
import dev.savetick.shared.Page;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * Work on the database as a whole, safe beside running servers. Thread-safe, and free to make.
 *
 * <p>The methods that return no ticket read or write everything, a batch at a time, and block their caller while the
 * engine ticks on another thread. On the ticking thread they throw {@link IllegalStateException}. They throw {@link
 * dev.savetick.SavetickException} if the database fails or the caller is interrupted, and can then be run again.
 */
public interface Admin {
    /** The saved keys of a store and scope that start with the prefix, in the order of their UTF-8, 1 to 1,000 a page. */
    Ticket<Page<StoredKey>> keys(Profiles<?> store, String prefix, int pageSize);

    /** The profiles and documents, of any store, that were saved with this user id. */
    Ticket<List<StoredKey>> findUser(String userId);

    /** Erases all that {@link #findUser} finds, in one write, and returns it. Live sessions of those profiles end. */
    Ticket<List<StoredKey>> eraseUser(String userId);

    /** Blocks. The engines that use the database, and those that died holding locks. */
    List<Server> servers();

    /** Blocks. Checks every stored version, message and entry, and changes nothing. */
    Report verify(ProgressListener listener);

    /**
     * Blocks. Loads every stored profile of the type's store, in all scopes, as a server with that type would, and writes nothing.
     * The listener hears of each key. The report counts the keys that would be refused as errors, and has one finding for each
     * cause, whose place says how many keys have it and names the first few.
     */
    default Report tryType(ProfileType<?> type, ProgressListener listener) {
        throw new UnsupportedOperationException("This Admin is not Savetick's own, and tries no types.");
    }

    /**
     * Blocks. Writes everything but the locks. Each key is as it was at one moment. The file appears, or is replaced, only
     * once it is complete.
     */
    Report export(Path file, ProgressListener listener) throws IOException;

    /** As {@link #export}, with only the profiles and documents of one store, in all its scopes. */
    Report exportStore(String store, Path file, ProgressListener listener) throws IOException;

    /**
     * Blocks. Copies a SQLite database, the game's own tables included, as it was at one moment, while saves go on. The
     * copy is one file that opens like the original. It appears only once it is complete.
     *
     * @throws IOException if the file exists and is not empty, or cannot be made
     * @throws dev.savetick.SavetickException on any other kind of database, with what to use instead
     */
    default void backup(Path file) throws IOException {
        throw new UnsupportedOperationException("This Admin is not Savetick's own, and makes no backups.");
    }

    /** Blocks. Reads a file, or the JSON files of a folder. A bad record is reported, and the others are imported. */
    Report importFrom(Path source, ImportOptions options, ProgressListener listener) throws IOException;
}
