package dev.savetick.internal.engine.message;

import dev.savetick.internal.jobs.ledger.Ledger;
import java.util.List;
import dev.savetick.internal.engine.loop.LoopTicket;
import dev.savetick.internal.jobs.operation.Operation;
import dev.savetick.internal.engine.operation.Operations;
import dev.savetick.PendingMessage;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.jobs.profile.Recipe;
import dev.savetick.Ticket;

/** The messages of one key. Each call is an operation on that key's lane. */
public record MailboxHandle(Operations operations, ProfileId id, Recipe<?> recipe, int limit) {
    public Ticket<String> send(Envelope message) {
        return submit(transaction -> Ledger.post(transaction, id, message.parcel(recipe), limit).id());
    }

    public Ticket<List<PendingMessage>> pending() {
        return submit(transaction -> Ledger.pending(transaction, id).stream().map(PendingLetter::of).toList());
    }

    public Ticket<Boolean> replace(String messageId, Envelope message) {
        Envelope named = message.withId(messageId);
        return submit(transaction -> Ledger.replace(transaction, id, messageId, named.parcel(recipe)));
    }

    public Ticket<Boolean> cancel(String messageId) {
        Envelope.checkId("message id", messageId);
        return submit(transaction -> Ledger.cancel(transaction, id, messageId));
    }

    public <R> LoopTicket<R> submit(Operation<R> operation) {
        return operations.submit(id, operation);
    }
}
