package dev.savetick.admin;

import dev.savetick.Ticket;
import dev.savetick.shared.Page;
import java.time.Instant;
import java.util.Optional;

/** The record of who did what, which the command and the console keep. A game's own staff commands may add to it. Thread-safe, and free to make. */
public interface ActionLog {
    /** Immutable and thread-safe. Its texts are as they were typed, so escape them where you show them. */
    interface Entry {
        String id();

        Instant time();

        String operator();

        String description();

        String reason();

        /** The key that it concerns, without metadata. */
        Optional<StoredKey> key();

        /** Empty while it is under way, or if its process ended before it knew. */
        Optional<String> outcome();
    }

    /**
     * Call it before you act, so that no change goes unrecorded. The value is the earlier entry with that id, in any part of the log, if there is one. Then
     * nothing is written, and you should not act again. The id and the operator have up to 100 bytes. Other texts are cut at 1,000 characters.
     */
    Ticket<Optional<Entry>> begin(String id, String operator, String description, String reason);

    Ticket<Void> end(String id, String outcome);

    /** The newest first, 1 to 1,000 a page. */
    Ticket<Page<Entry>> entries(int pageSize);
}
