package dev.savetick.internal.jobs.feature.message;

import dev.savetick.internal.jobs.feature.profile.Effect;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.JobData;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.ProfileId;
import java.util.List;

/** Posts a message in the write that commits what it cost the sender. Room was checked before that change was made. */
public record Gift(ProfileId to, EncodedMessage encoded) implements Effect {
    /** Each one's autosave would make the write conflict. */
    private static final int MAX_RECIPIENTS = 16;

    /** Reads what the gifts among these effects need, or parks them if they are {@code contended} or too many. */
    public static List<Effect> prepare(Transaction transaction, List<Effect> effects, boolean contended) {
        List<ProfileId> recipients = recipients(effects);
        if (contended || recipients.size() > MAX_RECIPIENTS) {
            return effects.stream()
                    .map(effect -> effect instanceof Gift gift ? gift.parked() : effect)
                    .toList();
        }
        transaction.prefetch(recipients.stream()
                .flatMap(to -> Messages.rowsToPost(to).stream())
                .toList());
        return effects;
    }

    public static List<ProfileId> recipients(List<? extends JobData> effects) {
        return effects.isEmpty()
                ? List.of()
                : effects.stream()
                        .filter(Gift.class::isInstance)
                        .map(gift -> ((Gift) gift).to)
                        .distinct()
                        .toList();
    }

    @Override
    public Header write(Transaction transaction, ProfileId id, Header header) {
        Transaction.Draft before = transaction.savepoint();
        try {
            ParkedGifts.collect(transaction, to);
            Messages.append(transaction, to, encoded);
        } catch (Refusal unreadable) {
            transaction.rollBackTo(before);
            ParkedGifts.park(transaction, to, encoded);
        }
        return header;
    }

    private Effect parked() {
        return (transaction, id, header) -> {
            ParkedGifts.park(transaction, to, encoded);
            return header;
        };
    }
}
