package dev.savetick.internal.jobs.feature.message;

import dev.savetick.internal.jobs.feature.profile.Basis;
import dev.savetick.internal.jobs.feature.profile.StoredType;
import dev.savetick.internal.jobs.feature.profile.Warning;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.model.JobData;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What some messages, applied in order, have made of a value.
 *
 * @param applied those that took effect
 * @param outcomes those, and the edits that were rejected; the rest stay pending
 */
public record AppliedMessages(
        Object before,
        Object after,
        List<DecodedMessage> applied,
        List<MessageOutcome> outcomes,
        List<Warning> warnings)
        implements JobData {
    public static AppliedMessages none(Object value, List<Warning> warnings) {
        return new AppliedMessages(value, value, List.of(), List.of(), warnings);
    }

    /** Runs the handlers, the check and the validator, but no serialiser. */
    public static AppliedMessages inOrder(List<DecodedMessage> messages, Object start) {
        List<DecodedMessage> applied = new ArrayList<>();
        List<MessageOutcome> outcomes = new ArrayList<>();
        List<Warning> warnings = new ArrayList<>();
        Object value = start;
        for (DecodedMessage message : messages) {
            try {
                value = message.applyTo(value);
                applied.add(message);
                warnings.addAll(message.whenApplied());
                outcomes.add(new MessageOutcome(message.message(), null));
            } catch (Refusal refusal) {
                AppliedMessages refused = refused(message, value, refusal);
                outcomes.addAll(refused.outcomes);
                warnings.addAll(refused.warnings);
            }
        }
        return new AppliedMessages(start, value, applied, outcomes, warnings);
    }

    /**
     * Also leaves out a message that would make the value unsavable, in this session and at every later load. Sound messages
     * cost one encoding, and halving finds one at fault.
     */
    public static AppliedMessages savable(
            List<DecodedMessage> messages, Object start, StoredType<?> storedType, Basis basis) {
        Function<Object, Optional<Refusal>> faultOf = value -> {
            try {
                storedType.encode(value, basis.carried());
                return Optional.empty();
            } catch (Refusal refusal) {
                return Optional.of(refusal);
            }
        };
        AppliedMessages all = inOrder(messages, start);
        Optional<Refusal> fault = all.after == start ? Optional.empty() : faultOf.apply(all.after);
        // If the value was unsavable before, no message is to blame.
        return fault.isEmpty() || faultOf.apply(start).isPresent()
                ? all
                : sifted(messages, start, fault.get(), faultOf);
    }

    /** The same messages on a value that has changed since. Those that were refused stay so. */
    public AppliedMessages againOn(Object value) {
        List<MessageOutcome> rejections =
                outcomes.stream().filter(it -> it.rejection() != null).toList();
        return new AppliedMessages(
                        value,
                        value,
                        List.of(),
                        rejections,
                        warnings.stream()
                                .filter(it -> it.kind() != Warning.Kind.TYPE_DIFFERS)
                                .toList())
                .then(inOrder(applied, value));
    }

    public AppliedMessages then(AppliedMessages next) {
        return new AppliedMessages(
                before,
                next.after,
                both(applied, next.applied),
                both(outcomes, next.outcomes),
                both(warnings, next.warnings));
    }

    private static AppliedMessages sifted(
            List<DecodedMessage> messages, Object start, Refusal fault, Function<Object, Optional<Refusal>> faultOf) {
        if (messages.size() == 1) {
            return refused(messages.get(0), start, fault);
        }
        int half = messages.size() / 2;
        AppliedMessages kept = none(start, List.of());
        for (List<DecodedMessage> part : List.of(messages.subList(0, half), messages.subList(half, messages.size()))) {
            AppliedMessages tried = inOrder(part, kept.after);
            kept = kept.then(faultOf.apply(tried.after)
                    .map(found -> sifted(part, tried.before, found, faultOf))
                    .orElse(tried));
        }
        return kept;
    }

    private static AppliedMessages refused(DecodedMessage message, Object value, Refusal refusal) {
        Warning warning = message.refused(value, refusal);
        List<MessageOutcome> rejection = warning.kind() == Warning.Kind.EDIT_REJECTED
                ? List.of(
                        new MessageOutcome(message.message(), warning.problem().message()))
                : List.of();
        return new AppliedMessages(value, value, List.of(), rejection, List.of(warning));
    }

    private static <E> List<E> both(List<E> first, List<E> second) {
        return first.isEmpty()
                ? second
                : Stream.concat(first.stream(), second.stream()).toList();
    }
}
