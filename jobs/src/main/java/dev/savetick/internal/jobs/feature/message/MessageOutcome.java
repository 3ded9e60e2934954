package dev.savetick.internal.jobs.feature.message;

import dev.savetick.internal.jobs.feature.profile.Effect;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.ProfileId;
import org.jspecify.annotations.Nullable;

/** Marks a message as applied, or as rejected for the given cause, in the write that commits its effect. */
public record MessageOutcome(
        StoredMessage message, @Nullable String rejection) implements Effect {
    @Override
    public Header write(Transaction transaction, ProfileId id, Header header) {
        transaction.delete(MessageKeys.message(id, message.sequence()));
        new MessageStatus(
                        rejection == null ? MessageStatus.State.APPLIED : MessageStatus.State.REJECTED,
                        message.sequence(),
                        message.type(),
                        message.payload(),
                        header.head().savedAtMillis(),
                        header.head().version(),
                        rejection == null ? "" : rejection,
                        message.sentAtMillis())
                .put(transaction, id, message.purchase(), message.id());
        return header.withOneMoreSettled();
    }
}
