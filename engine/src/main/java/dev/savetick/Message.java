package dev.savetick;

import dev.savetick.data.Edit;
import dev.savetick.internal.engine.message.OutgoingMessage;

/** A message or a product. Its payload is an immutable value of at most 64 KB as JSON. Immutable and thread-safe. */
public interface Message {
    /** {@code type} names the handler; see {@link ProfileType.Builder#onMessage}. */
    static Message of(String type, Object payload) {
        return OutgoingMessage.typed(type, payload);
    }

    /** An edit needs no handler. */
    static Message of(Edit edit) {
        return OutgoingMessage.edit(edit);
    }

    /** Makes a retry safe: an id is taken once for each recipient, and remembered for 30 days after it is applied. */
    Message withId(String id);
}
