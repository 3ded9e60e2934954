package dev.savetick.internal.engine.message;

import dev.savetick.PendingMessage;
import dev.savetick.data.Json;
import dev.savetick.internal.jobs.feature.message.StoredMessage;
import java.time.Instant;

/** A {@link PendingMessage}. */
record ListedMessage(String id, String type, Json payload, boolean isPurchase, Instant sentAt)
        implements PendingMessage {
    static PendingMessage of(StoredMessage message) {
        return new ListedMessage(
                message.id(),
                message.type(),
                Json.parse(message.payload()),
                message.purchase(),
                Instant.ofEpochMilli(message.sentAtMillis()));
    }
}
