package dev.savetick.internal.jobs.feature.message;

import dev.savetick.data.Edit;
import dev.savetick.data.Json;
import dev.savetick.internal.jobs.feature.profile.StoredType;
import dev.savetick.internal.jobs.format.RowReader;
import dev.savetick.internal.jobs.format.RowWriter;
import dev.savetick.internal.jobs.job.GameCode;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.outcome.Reason;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** What a sender hands in. {@code payload} is JSON text; with no {@code id}, one is made up.
 *
 * @param origin only an edit has one
 */
public record EncodedMessage(@Nullable String id, boolean purchase, String type, String payload, EditOrigin origin) {
    public static final String EDIT_TYPE = "savetick:edit";
    public static final int MAX_PAYLOAD_BYTES = 64 * 1024;

    public EncodedMessage(@Nullable String id, boolean purchase, String type, String payload) {
        this(id, purchase, type, payload, EditOrigin.UNKNOWN);
    }

    /** Encodes a payload, or refuses it. */
    public static EncodedMessage of(
            @Nullable String id, boolean purchase, String type, Object payload, StoredType<?> recipient) {
        byte[] json = GameCode.call(
                Reason.INVALID,
                "The message cannot be sent",
                () -> recipient
                        .codecs()
                        .ofValue(payload)
                        .writeOut(payload, null)
                        .json());
        if (json.length > MAX_PAYLOAD_BYTES) {
            throw new Refusal(
                    Reason.INVALID,
                    "The message is " + json.length + " bytes; the limit is " + MAX_PAYLOAD_BYTES + ".");
        }
        EditOrigin origin =
                type.equals(EDIT_TYPE) ? EditOrigin.of(Edit.fromJson((Json) payload), recipient) : EditOrigin.UNKNOWN;
        return new EncodedMessage(id, purchase, type, new String(json, StandardCharsets.UTF_8), origin);
    }

    public EncodedMessage withId(String newId) {
        return new EncodedMessage(newId, purchase, type, payload, origin);
    }

    /** As it is posted to a profile with that header. */
    EncodedMessage postedTo(Transaction transaction, ProfileId to, Header header) {
        return type.equals(EDIT_TYPE)
                ? new EncodedMessage(id, purchase, type, payload, origin.orStored(transaction, to, header))
                : this;
    }

    public void writeTo(RowWriter out) {
        out.text(id == null ? "" : id).flag(purchase).text(type).text(payload);
    }

    public static EncodedMessage readFrom(RowReader in) {
        String id = in.text();
        return new EncodedMessage(id.isEmpty() ? null : id, in.flag(), in.text(), in.text());
    }
}
