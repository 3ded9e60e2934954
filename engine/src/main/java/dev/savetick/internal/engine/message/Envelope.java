package dev.savetick.internal.engine.message;

import dev.savetick.Message;
import dev.savetick.data.Edit;
import dev.savetick.internal.jobs.ledger.Parcel;
import dev.savetick.internal.jobs.profile.Recipe;
import dev.savetick.internal.model.Text;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A {@link Message}. Its payload is encoded off the tick. */
public record Envelope(@Nullable String id, String type, Object payload) implements Message {
    private static final int MAX_NAME_BYTES = 256;
    private static final String RESERVED = "savetick:";

    public static Envelope typed(String type, Object payload) {
        return new Envelope(null, checkType(type), Objects.requireNonNull(payload, "payload"));
    }

    public static Envelope edit(Edit edit) {
        return new Envelope(null, Parcel.EDIT_TYPE, edit.toJson());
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
    public Envelope withId(String newId) {
        return new Envelope(checkId("message id", newId), type, payload);
    }

    public Parcel parcel(Recipe<?> recipient) {
        return Parcel.of(id, false, type, payload, recipient.codecs());
    }

    public Parcel purchase(String receiptId, Recipe<?> recipient) {
        return Parcel.of(receiptId, true, type, payload, recipient.codecs());
    }
}
