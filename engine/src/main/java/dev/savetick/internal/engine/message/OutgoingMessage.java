package dev.savetick.internal.engine.message;

import dev.savetick.Message;
import dev.savetick.data.Edit;
import dev.savetick.internal.jobs.feature.message.EncodedMessage;
import dev.savetick.internal.jobs.feature.profile.StoredType;
import dev.savetick.internal.model.Text;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A {@link Message}. Its payload is encoded off the tick. */
public record OutgoingMessage(@Nullable String id, String type, Object payload) implements Message {
    private static final int MAX_NAME_BYTES = 256;
    private static final String RESERVED = "savetick:";

    public static OutgoingMessage typed(String type, Object payload) {
        return new OutgoingMessage(null, checkType(type), Objects.requireNonNull(payload, "payload"));
    }

    public static OutgoingMessage edit(Edit edit) {
        return new OutgoingMessage(null, EncodedMessage.EDIT_TYPE, edit.toJson());
    }

    public static String checkType(String type) {
        if (checkId("message type", type).startsWith(RESERVED)) {
            throw new IllegalArgumentException("Message types that start with " + RESERVED + " are reserved.");
        }
        return type;
    }

    public static String checkId(String what, String id) {
        return Text.checkName(what, id, MAX_NAME_BYTES);
    }

    @Override
    public OutgoingMessage withId(String newId) {
        return new OutgoingMessage(checkId("message id", newId), type, payload);
    }

    /** For the call that sends it, since it is encoded later. */
    public OutgoingMessage frozen(StoredType<?> recipient) {
        return new OutgoingMessage(id, type, recipient.codecs().freeze(payload));
    }

    public EncodedMessage encoded(StoredType<?> recipient) {
        return EncodedMessage.of(id, false, type, payload, recipient);
    }

    public EncodedMessage purchase(String receiptId, StoredType<?> recipient) {
        return EncodedMessage.of(receiptId, true, type, payload, recipient);
    }
}
