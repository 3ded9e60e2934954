package dev.savetick.internal.jobs.feature.message;

import dev.savetick.internal.jobs.format.RowReader;
import dev.savetick.internal.jobs.format.RowWriter;
import dev.savetick.internal.jobs.format.codec.Codecs;
import dev.savetick.internal.jobs.job.GameCode;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.outcome.Reason;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** What a sender hands in. {@code payload} is JSON text; with no {@code id}, one is made up. */
public record EncodedMessage(@Nullable String id, boolean purchase, String type, String payload) {
    public static final String EDIT_TYPE = "savetick:edit";
    public static final int MAX_PAYLOAD_BYTES = 64 * 1024;

    /** Encodes a payload, or refuses it. */
    public static EncodedMessage of(@Nullable String id, boolean purchase, String type, Object payload, Codecs codecs) {
        byte[] json = GameCode.call(Reason.INVALID, "The message cannot be sent", () -> encode(payload, codecs));
        if (json.length > MAX_PAYLOAD_BYTES) {
            throw new Refusal(
                    Reason.INVALID,
                    "The message is " + json.length + " bytes; the limit is " + MAX_PAYLOAD_BYTES + ".");
        }
        return new EncodedMessage(id, purchase, type, new String(json, StandardCharsets.UTF_8));
    }

    @SuppressWarnings("unchecked") // The codec is that of the payload's own class.
    private static <M> byte[] encode(M payload, Codecs codecs) {
        Class<?> type = payload instanceof Enum<?> constant ? constant.getDeclaringClass() : payload.getClass();
        return codecs.of((Class<M>) type).encode(payload, null);
    }

    public void writeTo(RowWriter out) {
        out.text(id == null ? "" : id).flag(purchase).text(type).text(payload);
    }

    public static EncodedMessage readFrom(RowReader in) {
        String id = in.text();
        return new EncodedMessage(id.isEmpty() ? null : id, in.flag(), in.text(), in.text());
    }
}
