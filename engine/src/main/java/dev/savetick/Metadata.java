package dev.savetick;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What the store knows about a profile, beside its data. Times are the database's. Immutable and thread-safe. */
public interface Metadata {
    Instant createdAt();

    /** Counts the saves; 0 before the first. */
    long version();

    Optional<Instant> savedAt();

    /**
     * When the player last opened, saved or left the profile. Purchases, restores and work on everyone do not count. If release 1.0.0 wrote
     * it last, this is the last save.
     */
    default Optional<Instant> lastSeenAt() {
        return savedAt();
    }

    long loadCount();

    /** The name of the server that holds the lock. */
    Optional<String> holder();

    Map<String, String> tags();

    List<String> userIds();
}
