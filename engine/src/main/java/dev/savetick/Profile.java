package dev.savetick;

import dev.savetick.data.Edit;
import dev.savetick.history.History;
import java.util.List;
import java.util.Optional;

/**
 * One key of a store, whether it is open here, open elsewhere, offline or never seen. Thread-safe, and free to make. Calls
 * on one key take effect in the order in which they were made, except that an open or a restore does not wait for
 * earlier calls: to open after an erase, wait for its ticket.
 */
public interface Profile<T> {
    String key();

    /** Starts to load the profile, asking its holder to hand it over, and returns at once. */
    default Session<T> open() {
        return open(OpenOptions.defaults());
    }

    Session<T> open(OpenOptions options);

    /** The session that has it open on this engine. */
    Optional<Session<T>> session();

    /** Reads the stored profile without taking its lock. Empty if it was never saved. */
    Ticket<Optional<View<T>>> view();

    /** As {@link #view()}, with the pending edits and messages applied to the copy. */
    Ticket<Optional<View<T>>> viewWithPending();

    /** The versions that are kept: to list, read, compare, pin or restore. */
    History<T> history();

    /**
     * Removes the profile, its history, messages and receipts, and ends a live session of it on any server. The value tells
     * whether there was anything to remove.
     */
    Ticket<Boolean> erase();

    /** The ticket is done, with the message's id, once the message is durable. It is then applied exactly once. */
    Ticket<String> send(Message message);

    /** Sends an edit. One that does not fit the profile is rejected when its turn comes, with an event. */
    default Ticket<String> edit(Edit edit) {
        return send(Message.of(edit));
    }

    /** What has been sent and not yet applied, oldest first. A message whose row is damaged is left out. */
    Ticket<List<PendingMessage>> pending();

    /** Gives a pending message new content, at the end of the mailbox. False if the recipient was first. */
    Ticket<Boolean> replace(String messageId, Message message);

    /** Withdraws a pending message. False if the recipient was first. */
    Ticket<Boolean> cancel(String messageId);

    /**
     * Grants a product once for each receipt. The ticket is done only when the grant is durable. If it ends as unknown,
     * call again with the same receipt, from any server. A repeat that fails says nothing about the earlier call. A
     * player whose server has crashed gets the product at their next join.
     */
    Ticket<Grant> purchase(String receiptId, Message product);

    /** The purchases that were granted, oldest first. */
    Ticket<List<Receipt>> receipts();
}
