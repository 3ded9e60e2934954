package dev.savetick.admin;

import dev.savetick.Message;
import java.time.Instant;
import java.util.List;

/**
 * Work on all the profiles of one store and scope, online or not. Immutable and thread-safe: the methods that choose return a changed copy.
 *
 * <p>The others block, as those of {@link Admin} do. Each acts once on each key that was there when the work began. If one is cut short,
 * call it again with the same id, from any server. Once it has ended, that id does nothing more. In the report, {@link Report#keys()} counts the
 * keys that were changed, {@link Report#errors()} those that failed, and {@link Report#sharedEntries()} the scores.
 */
public interface Everyone {
    /** Work that has an id. Immutable and thread-safe. */
    interface Run {
        String id();

        /** One line for people. Its wording may change. */
        String description();

        Instant startedAt();

        /** False if it was cut short, is still under way, or has keys left that another call may reach. */
        boolean isFinished();
    }

    /** Only those whom the index finds. */
    Everyone where(Lookup lookup);

    /** Reports what would be done, and neither writes nor ends a session. */
    Everyone dryRun();

    /** {@link #restore} also rolls back the documents of that store, in this scope. */
    Everyone withDocuments(String store);

    /** {@link #restore} also rolls back that board, in this scope. */
    Everyone withBoard(String board);

    /** {@link #reset} first moves the scores of that board to a new one. */
    Everyone archiving(String board, String archiveName);

    /** Sends a message or an edit. The id, of up to 100 bytes, also becomes the message's. */
    Report send(String id, Message message, ProgressListener listener);

    /**
     * Puts each profile back as it was at that time, and ends the sessions of those who are online. Accounts made since are emptied, and messages
     * sent since are withdrawn. Each purchase that is undone is a warning, as is each history that is coarser than the time.
     */
    Report restore(String id, Instant time, ProgressListener listener);

    /** Gives those JSON Pointers the template's values, or with none the whole profile. It ends the sessions of those who are online. */
    Report reset(String id, List<String> pointers, ProgressListener listener);

    /** Rolls back to just before the restore or the reset that had this id. */
    Report undo(String id, ProgressListener listener);

    /** Erases those who were last seen before that time, unless they are online, return meanwhile, or have bought something since. */
    Report erase(Instant notSeenSince, ProgressListener listener);

    /** Runs the type's migrations on the profiles that nobody has open, and saves them. */
    Report migrate(ProgressListener listener);

    /** The newest first. */
    List<Run> runs();
}
