package dev.savetick.internal.jobs.feature.message;

import dev.savetick.data.Json;
import dev.savetick.internal.jobs.feature.profile.Basis;
import dev.savetick.internal.jobs.feature.profile.StoredType;
import dev.savetick.internal.jobs.feature.profile.Warning;
import dev.savetick.internal.jobs.job.GameCode;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.Text;
import dev.savetick.outcome.Reason;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** A message whose payload has been decoded, so that applying it serialises nothing and can happen on the tick. */
public final class DecodedMessage {
    private final StoredMessage message;
    private final StoredType<?> storedType;
    private final List<Warning> whenApplied;
    private final UnaryOperator<Object> effect;

    private DecodedMessage(
            StoredMessage message, StoredType<?> storedType, List<Warning> whenApplied, UnaryOperator<Object> effect) {
        this.whenApplied = whenApplied;
        this.message = message;
        this.storedType = storedType;
        this.effect = effect;
    }

    /** {@code basis} is that of the profile as it is stored. */
    public static <T> DecodedMessage prepare(StoredMessage message, StoredType<T> storedType, Basis basis) {
        try {
            UnaryOperator<T> effect = GameCode.call(
                    Reason.INVALID, "its payload does not fit", () -> effectOf(message, storedType, basis));
            String failure = message.isEdit() ? "it does not fit" : "its handler failed";
            return new DecodedMessage(
                    message,
                    storedType,
                    message.isEdit() ? PendingEdit.warnings(message, storedType, basis) : List.of(),
                    value -> {
                        T result = GameCode.call(Reason.REFUSED, failure, () -> effect.apply(storedType.lend(value)));
                        return storedType.validated(storedType.accepted(result, value));
                    });
        } catch (Refusal refusal) {
            return new DecodedMessage(message, storedType, List.of(), value -> {
                throw refusal;
            });
        }
    }

    private static <T> UnaryOperator<T> effectOf(StoredMessage message, StoredType<T> storedType, Basis basis) {
        if (message.isEdit()) {
            return PendingEdit.effectOf(message, storedType, basis);
        }
        Function<Json, UnaryOperator<T>> handler = storedType.handlers().get(message.type());
        if (handler == null) {
            throw new Refusal(Reason.NOT_FOUND, "no handler is registered for its type.");
        }
        return handler.apply(Json.parse(message.payload()));
    }

    public StoredMessage message() {
        return message;
    }

    List<Warning> whenApplied() {
        return whenApplied;
    }

    /** Throws {@link Refusal} if the message cannot be applied. */
    Object applyTo(Object value) {
        return effect.apply(value);
    }

    /** An edit is rejected if it is itself to blame, and anything else stays pending. */
    Warning refused(Object value, Refusal refusal) {
        Problem cause = refusal.problem();
        if (message.isEdit()
                && cause.reason() != Reason.TOO_NEW
                && !refusal.isOutOfMemory()
                && !GameCode.hasHung()
                && storedType.isValid(value)) {
            String why = "Edit " + Text.quote(message.id()) + " was rejected: " + cause.message();
            return new Warning(Warning.Kind.EDIT_REJECTED, new Problem(Reason.INVALID, why), message.id());
        }
        String why = "Message " + Text.quote(message.id()) + " of type " + Text.quote(message.type())
                + " stays pending: " + cause.message();
        return new Warning(Warning.Kind.MESSAGE_STUCK, new Problem(cause.reason(), why), message.id());
    }
}
