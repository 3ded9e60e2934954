package dev.savetick.internal.jobs.feature.session;

import dev.savetick.internal.jobs.feature.message.Gift;
import dev.savetick.internal.jobs.feature.profile.Effect;
import dev.savetick.internal.jobs.format.Body;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.JobData;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a commit writes for a snapshot. */
public record EncodedBody(Body body, @Nullable String pinPreviousAs, List<Effect> newEffects, boolean endsChain)
        implements JobData {
    public EncodedBody(Body body, @Nullable String pinPreviousAs, List<Effect> newEffects) {
        this(body, pinPreviousAs, newEffects, false);
    }

    /** See {@link Gift#prepare}. */
    public EncodedBody preparingGifts(Transaction transaction, boolean contended) {
        return newEffects.isEmpty()
                ? this
                : new EncodedBody(body, pinPreviousAs, Gift.prepare(transaction, newEffects, contended), endsChain);
    }
}
