package dev.savetick.admin;

import dev.savetick.internal.engine.admin.ImportSettings;
import java.util.Objects;

/** How to import. Immutable and thread-safe: each method returns a changed copy. */
public interface ImportOptions {
    /** Later releases may add formats. Thread-safe. */
    enum Format {
        /** What {@link Admin#export} wrote. */
        SAVETICK,
        /** A record is the profile itself. */
        JSON,
        /** The records of ProfileStore and ProfileService. */
        PROFILESTORE,
        LAPIS
    }

    static ImportOptions of(Format format) {
        return new ImportSettings(Objects.requireNonNull(format, "format"), null, null, null, 0, false);
    }

    /** The store to fill; default {@code players}. Of an export, only this store is taken. */
    ImportOptions store(String name);

    /** The scope to fill. Of an export, only this scope is taken. */
    ImportOptions scope(String name);

    /** The key of a file's one record; default: the file's name. Of an export, only this key is taken. */
    ImportOptions key(String key);

    /** How many of the game's migrations the data needs no longer. Default 0. Only for formats that do not record it. */
    ImportOptions migrations(int count);

    /** Replaces the data of keys that exist. The replaced version is pinned, and an online player saves and gives way. */
    ImportOptions overwrite();
}
