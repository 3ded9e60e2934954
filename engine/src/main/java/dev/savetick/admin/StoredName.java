package dev.savetick.admin;

/** A store or a leaderboard, in one scope. Immutable and thread-safe. */
public interface StoredName {
    /** Later releases may add kinds. Thread-safe. */
    enum Kind {
        PROFILES,
        DOCUMENTS,
        LEADERBOARD
    }

    Kind kind();

    String name();

    /** Empty for none. */
    String scope();
}
