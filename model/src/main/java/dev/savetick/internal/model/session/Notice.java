package dev.savetick.internal.model.session;

import dev.savetick.internal.model.JobData;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.Landing;
import java.util.List;

/** What a step has to tell the host. The engine turns these into events and completes tickets from them. */
public sealed interface Notice {
    record Opened(Header header, SessionResult.Loaded loaded) implements Notice {}

    /** The open cannot succeed. The record stays until it knows that it holds no lock. */
    record Refused(Problem why) implements Notice {}

    record Delivered(List<JobData> messages) implements Notice {}

    record Saved(Snapshot snapshot, Header header) implements Notice {}

    /** The snapshot cannot be encoded. */
    record Unsavable(Snapshot snapshot, Problem why) implements Notice {}

    /** The store refuses the snapshot until somebody mends it; the session keeps trying. */
    record Stalled(Problem why) implements Notice {}

    /**
     * The session ends, and whatever is unsaved stays so.
     *
     * @param landing whether the save that was under way took effect; never {@code YES}, which is a {@link Saved}
     */
    record Dropped(Problem why, Landing landing) implements Notice {}
}
