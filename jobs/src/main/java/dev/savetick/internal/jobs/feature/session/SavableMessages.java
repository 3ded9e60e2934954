package dev.savetick.internal.jobs.feature.session;

import dev.savetick.internal.jobs.feature.message.DecodedMessage;
import dev.savetick.internal.jobs.feature.profile.Basis;
import dev.savetick.internal.jobs.feature.profile.StoredType;
import dev.savetick.internal.jobs.job.Refusal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Applies the messages of a load so that the result can be saved. A message that spoils the value would otherwise do so at
 * every load, and the profile could never be saved again. Sound messages cost one encoding; halving finds a message at fault.
 */
final class SavableMessages {
    private final StoredType<?> storedType;
    private final Basis basis;

    private SavableMessages(StoredType<?> storedType, Basis basis) {
        this.storedType = storedType;
        this.basis = basis;
    }

    /** What became of each delivery, in order. */
    static List<DecodedMessage.Applied> apply(
            List<DecodedMessage> deliveries, Object start, StoredType<?> storedType, Basis basis) {
        SavableMessages messages = new SavableMessages(storedType, basis);
        List<DecodedMessage.Applied> all = inOrder(deliveries, start);
        // If the value was unsavable before, no message is to blame.
        return messages.faultAfter(all, start) == null || messages.faultOf(start) != null
                ? all
                : messages.sifted(deliveries, start);
    }

    private List<DecodedMessage.Applied> sifted(List<DecodedMessage> deliveries, Object start) {
        List<DecodedMessage.Applied> all = inOrder(deliveries, start);
        Refusal fault = faultAfter(all, start);
        if (fault == null) {
            return all;
        }
        if (deliveries.size() == 1) {
            return List.of(deliveries.get(0).refused(start, fault));
        }
        int half = deliveries.size() / 2;
        List<DecodedMessage.Applied> kept = new ArrayList<>(sifted(deliveries.subList(0, half), start));
        Object between = kept.get(half - 1).value();
        kept.addAll(sifted(deliveries.subList(half, deliveries.size()), between));
        return kept;
    }

    private static List<DecodedMessage.Applied> inOrder(List<DecodedMessage> deliveries, Object start) {
        List<DecodedMessage.Applied> all = new ArrayList<>(deliveries.size());
        Object value = start;
        for (DecodedMessage delivery : deliveries) {
            DecodedMessage.Applied applied = delivery.applyTo(value);
            all.add(applied);
            value = applied.value();
        }
        return all;
    }

    private @Nullable Refusal faultAfter(List<DecodedMessage.Applied> all, Object start) {
        Object end = all.isEmpty() ? start : all.get(all.size() - 1).value();
        return end == start ? null : faultOf(end);
    }

    private @Nullable Refusal faultOf(Object value) {
        try {
            storedType.encode(value, basis.carried());
            storedType.derive(value);
            return null;
        } catch (Refusal refusal) {
            return refusal;
        }
    }
}
