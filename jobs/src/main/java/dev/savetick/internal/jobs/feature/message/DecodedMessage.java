package dev.savetick.internal.jobs.feature.message;

import dev.savetick.data.Edit;
import dev.savetick.data.Json;
import dev.savetick.internal.jobs.feature.profile.StoredType;
import dev.savetick.internal.jobs.feature.profile.Warning;
import dev.savetick.internal.jobs.job.GameCode;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.model.JobData;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.Text;
import dev.savetick.outcome.Reason;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A message whose payload has been decoded, so that applying it serialises nothing and can happen on the tick. */
public final class DecodedMessage implements JobData {
    private final StoredMessage message;
    private final UnaryOperator<Object> effect;
    private final boolean deliverable;

    /** With no outcome the message stays pending. */
    public record Applied(
            Object value,
            @Nullable MessageOutcome outcome,
            @Nullable Warning warning) {}

    private DecodedMessage(StoredMessage message, UnaryOperator<Object> effect, boolean deliverable) {
        this.message = message;
        this.effect = effect;
        this.deliverable = deliverable;
    }

    public static <T> DecodedMessage prepare(StoredMessage message, StoredType<T> storedType) {
        try {
            UnaryOperator<T> effect =
                    GameCode.call(Reason.INVALID, "its payload does not fit", () -> effectOf(message, storedType));
            String failure = message.isEdit() ? "it does not fit" : "its handler failed";
            UnaryOperator<Object> checked = value -> storedType.validated(GameCode.call(
                    Reason.REFUSED,
                    failure,
                    () -> effect.apply(storedType.type().cast(value))));
            return new DecodedMessage(message, checked, true);
        } catch (Refusal refusal) {
            UnaryOperator<Object> refuses = value -> {
                throw refusal;
            };
            return new DecodedMessage(message, refuses, message.isEdit());
        }
    }

    private static <T> UnaryOperator<T> effectOf(StoredMessage message, StoredType<T> storedType) {
        Json payload = Json.parse(message.payload());
        if (message.isEdit()) {
            Edit edit = Edit.fromJson(payload);
            return value -> storedType.codec().edit(value, edit);
        }
        Function<Json, UnaryOperator<T>> handler = storedType.handlers().get(message.type());
        if (handler == null) {
            throw new Refusal(Reason.NOT_FOUND, "no handler is registered for its type.");
        }
        return handler.apply(payload);
    }

    public StoredMessage message() {
        return message;
    }

    /** False if it is already certain that the message stays pending, so there is no need to claim it. */
    public boolean isDeliverable() {
        return deliverable;
    }

    public Applied applyTo(Object value) {
        try {
            return new Applied(effect.apply(value), new MessageOutcome(message, null), null);
        } catch (Refusal refusal) {
            return refused(value, refusal);
        }
    }

    /** Leaves the value as it was: an edit is rejected, and anything else stays pending. */
    public Applied refused(Object value, Refusal refusal) {
        String cause = refusal.problem().message();
        if (message.isEdit()) {
            Problem why = new Problem(Reason.INVALID, "Edit " + Text.quote(message.id()) + " was rejected: " + cause);
            return new Applied(
                    value,
                    new MessageOutcome(message, why.message()),
                    new Warning(Warning.Kind.EDIT_REJECTED, why, message.id()));
        }
        String what = "Message " + Text.quote(message.id()) + " of type " + Text.quote(message.type());
        Problem why = new Problem(refusal.problem().reason(), what + " stays pending: " + cause);
        return new Applied(value, null, new Warning(Warning.Kind.MESSAGE_STUCK, why, message.id()));
    }
}
