package dev.savetick;

import dev.savetick.outcome.Reason;
import java.util.Optional;

/** Something that happened, as returned by {@link Savetick#tick()}. Immutable and thread-safe. */
public interface Event {
    /** Later releases may add kinds. Thread-safe. */
    enum Kind {
        OPENED,
        /** The open failed or was cancelled. No {@code ENDED} follows. */
        REFUSED,
        /** One or more changes; those between two ticks merge. See {@link Event#change}. */
        CHANGED,
        SAVED,
        /**
         * Changes were not saved: the session lost its lock or its trade, the value is refused, or an outdated copy was changed. For a value, it is given
         * again at each autosave until one is saved.
         */
        SAVE_FAILED,
        /** The session takes no more updates. Its last save may still be under way: see {@link Session#release()}. */
        ENDED,
        /** Stored data fails its checksum. It is kept. */
        DAMAGED,
        /** A message has no handler or its handler threw, or a gift's recipient is damaged. It stays pending. */
        MESSAGE_STUCK,
        /** An edit would have made the profile invalid, and was dropped. */
        EDIT_REJECTED,
        /** The heartbeat is failing, so other servers may soon take this one's locks. It concerns every session. */
        LOCK_IN_DOUBT,
        /** The heartbeat is back. A session whose lock was taken meanwhile ends. */
        LOCK_CONFIRMED,
        /** At most one a second. The engine retries by itself. */
        STORE_ERROR,
        /** Five store errors within 30 seconds. */
        CRITICAL_ENTERED,
        CRITICAL_LEFT,
        /** Changes in a recovery file were committed. */
        RECOVERED,
        /** Changes in a recovery file were not committed; the message says where they are kept. */
        NOT_RECOVERED,
        /** A mirror, a binding or a {@code beforeRelease} function threw or hung. The profile is saved without its part. */
        CALLBACK_FAILED,
        /**
         * Stored data does not match the type, and the session goes on: an element was set aside, a fallback was used, a member
         * looks renamed, unknown data was dropped, or an edit was written for an earlier shape.
         */
        TYPE_DIFFERS
    }

    /** A profile before and after. Immutable and thread-safe. */
    interface Change<T> {
        T before();

        T after();
    }

    Kind kind();

    /** Empty for an event that concerns the whole engine, or a profile that the game has not opened. */
    Optional<Session<?>> session();

    /** The session, if it belongs to that store, in any scope. */
    <T> Optional<Session<T>> session(Profiles<T> store);

    /** Present for a {@code CHANGED} event of that store. */
    <T> Optional<Change<T>> change(Profiles<T> store);

    Optional<Reason> reason();

    /** The id of the message or edit that this is about. */
    Optional<String> messageId();

    /** One line for people, safe to log. Its wording may change. */
    String message();
}
