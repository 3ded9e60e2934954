package dev.savetick.internal.model.session;

import dev.savetick.internal.model.Job;
import dev.savetick.internal.model.JobData;
import dev.savetick.internal.model.Priority;
import dev.savetick.internal.model.Result;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.server.LapsedLease;
import io.vavr.collection.List;
import org.jspecify.annotations.Nullable;

/** The jobs of a session. Any of them may also end as {@link Result.Failed}, and one that runs the game's code as {@link
 * Result.Postponed}, or as {@link Result.Rejected} if that code hangs. */
public sealed interface SessionJob extends Job {
    Terms terms();

    /**
     * Reads the header, and takes the lock or leaves a request. Ends as Locked, Busy, Unsure, Conflict or Rejected.
     *
     * @param request the number of the request that this session has left, or 0
     * @param askedSession the holder that was signalled lately, or 0
     * @param lapsed a heartbeat that was judged dead; the lock is taken if its holder still has not beaten
     */
    record TakeLock(
            Terms terms,
            long request,
            long askedSession,
            @Nullable LapsedLease lapsed) implements SessionJob {
        @Override
        public Priority priority() {
            return Priority.LOAD;
        }
    }

    /** Repeats a lock write whose outcome is unknown. Ends as Locked or Conflict. */
    record RepeatLock(Terms terms, JobData write) implements SessionJob {
        @Override
        public Priority priority() {
            return Priority.LOAD;
        }
    }

    /** Reads, verifies, migrates and decodes the body, and applies pending messages. Ends as Loaded, Rejected or Lost. */
    record LoadBody(Terms terms, Header header) implements SessionJob {
        @Override
        public Priority priority() {
            return Priority.LOAD;
        }
    }

    /** Checks the fence, tries new messages on the value, and claims them. Ends as FetchedMessages, Conflict or Lost. */
    record FetchMessages(Terms terms, Held held, Object value) implements SessionJob {
        @Override
        public Priority priority() {
            return Priority.REQUESTED;
        }
    }

    /**
     * Encodes a snapshot, and uploads the fragments of a large one. Ends as Encoded, Unencodable or Lost.
     *
     * @param earlier the unsaved values before it, newest first
     */
    record EncodeBody(Terms terms, Held held, Snapshot snapshot, List<Snapshot> earlier, Priority priority)
            implements SessionJob {}

    /**
     * The fenced header write. Ends as Committed, Conflict, Lost or PartnerLost.
     *
     * @param content null for a release with nothing to save
     * @param inDoubt whether an earlier attempt at this commit has an unknown outcome
     */
    record Commit(
            Terms terms, Header base, @Nullable Content content, boolean release, boolean inDoubt, Priority priority)
            implements SessionJob {
        public Snapshot.@Nullable SealedTrade trade() {
            return content == null ? null : content.snapshot().trade();
        }
    }
}
