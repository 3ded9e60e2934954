package dev.savetick.internal.model.session;

import dev.savetick.internal.model.JobData;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.Result;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.Holder;
import dev.savetick.internal.model.profile.Landing;
import dev.savetick.internal.model.server.LastBeat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The results of {@link SessionJob}s. */
public sealed interface SessionResult extends Result {
    /** {@code loaded} is set if the same job has done the load. */
    record Locked(Header header, @Nullable Loaded loaded) implements SessionResult {
        public Locked(Header header) {
            this(header, null);
        }
    }

    /** Held by another; {@code request} is this session's hand-over request, or 0. */
    record Busy(Holder holder, LastBeat lastBeat, long request) implements SessionResult {}

    /** The lock write may have landed. */
    record Unsure(JobData write, Problem problem) implements SessionResult {}

    /**
     * A profile ready for the game.
     *
     * @param snapshot change 0 if it is as stored, 1 if a migration or a message changed it
     * @param stored the value as it is stored, or null if nothing is
     * @param basis what the next save builds on
     * @param messageCursor the last message that was looked at
     * @param more whether the mailbox goes on after it
     * @param warnings messages that were not applied, and damage that was skipped
     */
    record Loaded(
            Snapshot snapshot,
            @Nullable Object stored,
            JobData basis,
            long messageCursor,
            boolean more,
            List<JobData> warnings)
            implements SessionResult {}

    /** {@code applied} is null if there was no new message, and {@code basis} unless later saves have a new index to keep. */
    record FetchedMessages(
            @Nullable JobData applied,
            long cursor,
            boolean more,
            @Nullable JobData basis) implements SessionResult {
        public FetchedMessages(@Nullable JobData applied, long cursor, boolean more) {
            this(applied, cursor, more, null);
        }
    }

    /**
     * A snapshot in its stored form.
     *
     * @param warnings the mirrors that were left out
     * @param commit Committed or Failed, if the same job has made the first attempt at the commit
     */
    record Encoded(
            JobData body,
            JobData basis,
            List<JobData> warnings,
            @Nullable Result commit) implements SessionResult {
        public Encoded committedAs(Result result) {
            return new Encoded(body, basis, warnings, result);
        }
    }

    /** {@code newestSound} is the newest of the earlier values that can be encoded. */
    record Unencodable(
            Problem why, boolean outOfMemory, @Nullable Snapshot newestSound) implements SessionResult {}

    record Committed(Header header) implements SessionResult {}

    /**
     * The fence has moved.
     *
     * @param landing whether this job's commit took effect before it did
     * @param header as this job's commit would have left it
     */
    record Lost(Problem why, Landing landing, Header header) implements SessionResult {}

    /** This lock stands, but a profile that had to be written with it cannot be. */
    record PartnerLost(Problem why, Landing landing) implements SessionResult {}
}
