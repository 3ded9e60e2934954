package dev.savetick.internal.engine.message;

import dev.savetick.PendingMessage;
import dev.savetick.data.Json;
import dev.savetick.internal.jobs.ledger.Letter;
import java.time.Instant;

/** A {@link PendingMessage}. */
record PendingLetter(String id, String type, Json payload, boolean isPurchase, Instant sentAt)
        implements PendingMessage {
    static PendingMessage of(Letter letter) {
        return new PendingLetter(
                letter.id(),
                letter.type(),
                Json.parse(letter.payload()),
                letter.purchase(),
                Instant.ofEpochMilli(letter.sentAtMillis()));
    }
}
