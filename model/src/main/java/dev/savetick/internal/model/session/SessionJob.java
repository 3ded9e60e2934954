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
     * @param loads whether to load in the same job, if the profile is free
     */
    record TakeLock(
            Terms terms,
            long request,
            long askedSession,
            @Nullable LapsedLease lapsed,
            boolean loads) implements SessionJob {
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
     * Encodes a snapshot, and either uploads the fragments of a large one or tries its commit. Ends as Encoded, Unencodable or Lost.
     *
     *
     * @param releases whether that commit also unlocks
     * @param inDoubt whether an earlier job for this snapshot broke, and may have committed it
     */
    record EncodeBody(
            Terms terms,
            Held held,
            Snapshot snapshot,
            Wants wants,
            Priority priority,
            boolean releases,
            boolean inDoubt)
            implements SessionJob {
        /** The unsaved values to fall back on, newest first. Few saves need them, so the tick does not pick them out. */
        public List<Snapshot> earlier() {
            return snapshot.trade() == null ? wants.between(held.savedChange(), snapshot.change()) : List.empty();
        }

        public boolean commits() {
            return snapshot.trade() == null && !inDoubt;
        }
    }

    /**
     * The fenced header write. Ends as Committed, Conflict, Lost or PartnerLost.
     *
     * @param content null for a release with nothing to save
     * @param inDoubt whether an earlier attempt at this commit has an unknown outcome
     * @param basis for such a release, what the session knows of the version that it leaves
     */
    record Commit(
            Terms terms,
            Header base,
            @Nullable Content content,
            boolean release,
            boolean inDoubt,
            Priority priority,
            @Nullable JobData basis)
            implements SessionJob {
        public Commit(Terms terms, Header base, Content content, boolean release, boolean inDoubt, Priority priority) {
            this(terms, base, content, release, inDoubt, priority, null);
        }

        public Snapshot.@Nullable SealedTrade trade() {
            return content == null ? null : content.snapshot().trade();
        }
    }
}
