package dev.savetick.internal.engine.message;

import dev.savetick.PendingMessage;
import dev.savetick.Ticket;
import dev.savetick.internal.engine.loop.LoopTicket;
import dev.savetick.internal.engine.operation.Operations;
import dev.savetick.internal.jobs.feature.message.Messages;
import dev.savetick.internal.jobs.feature.profile.StoredType;
import dev.savetick.internal.jobs.job.Operation;
import dev.savetick.internal.model.profile.ProfileId;
import java.util.List;

/** The messages of one key. Each call is an operation on that key's lane. */
public record MailboxHandle(Operations operations, ProfileId id, StoredType<?> storedType, int limit) {
    public Ticket<String> send(OutgoingMessage message) {
        OutgoingMessage frozen = message.frozen(storedType);
        return submit(transaction -> Messages.post(transaction, id, frozen.encoded(storedType), limit)
                .id());
    }

    public Ticket<List<PendingMessage>> pending() {
        return submit(transaction -> Messages.pending(transaction, id).stream()
                .map(ListedMessage::of)
                .toList());
    }

    public Ticket<Boolean> replace(String messageId, OutgoingMessage message) {
        OutgoingMessage named = message.withId(messageId).frozen(storedType);
        return submit(transaction -> Messages.replace(transaction, id, messageId, named.encoded(storedType)));
    }

    public Ticket<Boolean> cancel(String messageId) {
        OutgoingMessage.checkId("message id", messageId);
        return submit(transaction -> Messages.cancel(transaction, id, messageId));
    }

    public <R> LoopTicket<R> submit(Operation<R> operation) {
        return operations.submit(id, operation);
    }
}
