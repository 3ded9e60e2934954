package dev.savetick.internal.jobs.feature.message;

import dev.savetick.internal.jobs.feature.profile.Effect;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.ProfileId;

/** Posts a message in the write that commits what it cost the sender. Room was checked before that change was made. */
public record Gift(ProfileId to, EncodedMessage encoded) implements Effect {
    @Override
    public Header write(Transaction transaction, ProfileId id, Header header) {
        Messages.append(transaction, to, encoded);
        return header;
    }
}
