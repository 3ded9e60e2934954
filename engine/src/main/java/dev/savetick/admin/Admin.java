package dev.savetick.admin;

import dev.savetick.Profile;
import dev.savetick.ProfileType;
import dev.savetick.Profiles;
import dev.savetick.Ticket;
import dev.savetick.shared.Page;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BinaryOperator;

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

    /** As {@link #keys}, for every scope of the store in turn. */
    default Ticket<Page<StoredKey>> keysInAllScopes(Profiles<?> store, String prefix, int pageSize) {
        throw notOurs();
    }

    /** The stores and boards that hold or have held anything, once for each scope. */
    default Ticket<List<StoredName>> names() {
        throw notOurs();
    }

    /**
     * Adds an index to all scopes of a store, unless it is there. The ticket is done once the index is complete, so a game can call this at each start.
     *
     * @param path a JSON Pointer to texts or numbers, in which a step that is a star stands for every element or member
     */
    default Ticket<Void> addIndex(Profiles<?> store, String name, String path, boolean ignoreCase) {
        throw notOurs();
    }

    default Ticket<List<Index>> indexes(Profiles<?> store) {
        throw notOurs();
    }

    /** The value tells whether there was one. */
    default Ticket<Boolean> removeIndex(Profiles<?> store, String name) {
        throw notOurs();
    }

    /** The keys of a store and scope whose saved data fits, each once, 1 to 1,000 a page. They come by value, and for one value the newest claim first. */
    default Ticket<Page<StoredKey>> find(Profiles<?> store, Lookup lookup, int pageSize) {
        throw notOurs();
    }

    default Everyone everyone(Profiles<?> store) {
        throw notOurs();
    }

    /**
     * Moves a profile to another key of its store, with its history, receipts, messages and scores, in one write. A live session of it
     * first saves and ends. It fails if the other key has data or is being played.
     */
    default <T> Ticket<Void> move(Profile<T> from, Profile<T> to) {
        throw notOurs();
    }

    /** As {@link #move(Profile, Profile)}. If both keys have data, {@code merge} gets the moved value and the other one, and may run more than once. */
    default <T> Ticket<Void> move(Profile<T> from, Profile<T> to, BinaryOperator<T> merge) {
        throw notOurs();
    }

    /** Has the session that holds a profile, on any server, save and end. With {@code force} it is not asked, and loses what it has not saved. The value tells whether there was one. */
    default Ticket<Boolean> endSession(Profile<?> profile, boolean force) {
        throw notOurs();
    }

    /** It lists all that operators have done, and records what concerns no single key. */
    default ActionLog actions() {
        throw notOurs();
    }

    /** One player's part of {@link #actions()}. An erasure removes it, and a move takes it along. */
    default ActionLog actions(Profile<?> profile) {
        throw notOurs();
    }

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

    /** As {@link #export}, with only one profile and its scores. */
    default Report exportKey(Profile<?> profile, Path file, ProgressListener listener) throws IOException {
        throw notOurs();
    }

    /** As {@link #export}, with only what {@link #findUser} finds, and the scores of those profiles. */
    default Report exportUser(String userId, Path file, ProgressListener listener) throws IOException {
        throw notOurs();
    }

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

    private static UnsupportedOperationException notOurs() {
        return new UnsupportedOperationException("This Admin is not Savetick's own.");
    }
}
