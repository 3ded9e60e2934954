package dev.savetick.internal.model.session;

import dev.savetick.internal.model.JobData;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.Landing;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a step has to tell the host. The engine turns these into events and completes tickets from them. */
public sealed interface Notice {
    record Opened(Header header, SessionResult.Loaded loaded) implements Notice {}

    /** The open cannot succeed. The record stays until it knows that it holds no lock. */
    record Refused(Problem why) implements Notice {}

    record Delivered(JobData messages) implements Notice {}

    /** No more messages are applied in this session. */
    record MessagesStuck(Problem why) implements Notice {}

    record Warned(List<JobData> warnings) implements Notice {}

    record Saved(Snapshot snapshot, Header header) implements Notice {}

    /** The value at that change cannot be encoded. Changes up to {@code soundChange} are saved, or will be. */
    record Unsavable(long change, Problem why, long soundChange) implements Notice {}

    /** The store refuses the snapshot until somebody mends it; the session keeps trying. */
    record Stalled(Problem why) implements Notice {}

    /**
     * The session ends, and whatever is unsaved stays so.
     *
     * @param landing whether the save that was under way took effect; never {@code YES}, which is a {@link Saved}
     * @param kept the value before a lost trade, which is still saved
     */
    record Dropped(Problem why, Landing landing, @Nullable Snapshot kept) implements Notice {
        public Dropped(Problem why, Landing landing) {
            this(why, landing, null);
        }
    }
}
