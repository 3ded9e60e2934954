package dev.savetick.internal.jobs.feature.history;

import dev.savetick.internal.jobs.feature.profile.Effect;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.ProfileId;

/** Pins the version that it is committed with, if that holds exactly the change at which the pin was asked for. */
public record PinEffect(String label) implements Effect {
    @Override
    public Header write(Transaction transaction, ProfileId id, Header header) {
        Versions.pinCurrent(transaction, id, header.head(), label);
        return header;
    }
}
