package dev.savetick.internal.model.profile;

import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.Text;
import dev.savetick.outcome.Reason;
import io.vavr.collection.Vector;
import org.jspecify.annotations.Nullable;

/**
 * The row that decides everything about a profile.
 *
 * @param settledMessages how many messages owners have applied or rejected
 * @param fragmented whether fragments of a large body may exist, in which case each whole save looks for ones to delete
 * @param seenAtMillis when the player last opened, saved or left it; 0 if the last writer did not record that
 */
public record Header(
        long fence,
        Lock lock,
        Head head,
        long createdAtMillis,
        long loadCount,
        long settledMessages,
        boolean fragmented,
        Labels labels,
        long seenAtMillis) {
    /** Stands for a header that has never been written. */
    public static final Header ABSENT = new Header(0, Lock.NEVER_TAKEN, Head.NONE, 0, 0, 0, false, Labels.NONE);

    public Header(
            long fence,
            Lock lock,
            Head head,
            long createdAtMillis,
            long loadCount,
            long settledMessages,
            boolean fragmented,
            Labels labels) {
        this(fence, lock, head, createdAtMillis, loadCount, settledMessages, fragmented, labels, 0);
    }

    /** Where that was not recorded, the last save stands for it. */
    public long lastSeenMillis() {
        return seenAtMillis != 0 ? seenAtMillis : head.savedAtMillis();
    }

    public Header seenAt(long millis) {
        return new Header(
                fence,
                lock,
                head,
                createdAtMillis,
                loadCount,
                settledMessages,
                fragmented,
                labels,
                Math.max(millis, seenAtMillis));
    }

    public @Nullable Holder holder() {
        return lock.holder();
    }

    /** Whether all that is stored is the template with what was bought for it. */
    public boolean isOnlyPurchases() {
        String version = labels.tags().get(Labels.NEVER_JOINED);
        return version != null && version.equals(Long.toString(head.version()));
    }

    /** Whether its holder has committed nothing yet, so that the current version is the one at which another session ended. */
    public boolean isJustTaken() {
        Holder holder = holder();
        return holder != null && Fence.startsEpochOf(fence, holder.session());
    }

    public long epoch() {
        return Fence.epoch(fence);
    }

    /** A lock that was not released may have a half-uploaded body behind it. */
    public Header takenBy(@Nullable Holder taker, long servedRequest, long nowMillis) {
        return new Header(
                Fence.nextEpoch(fence, taker == null ? 0 : taker.session()),
                lock.passedTo(taker, servedRequest, fence),
                head,
                createdAtMillis == 0 ? nowMillis : createdAtMillis,
                taker == null ? loadCount : loadCount + 1,
                settledMessages,
                fragmented || holder() != null,
                labels,
                lastSeenMillis());
    }

    /** All that an erase leaves: enough to keep the fence from ever repeating. */
    public Header erased() {
        long next = Fence.nextEpoch(fence, 0);
        Lock tombstone = lock.passedTo(null, lock.request(), fence).erasedAt(Fence.epoch(next));
        return new Header(next, tombstone, Head.NONE, 0, 0, 0, false, Labels.NONE);
    }

    public Header committed(boolean release) {
        Lock next = release ? lock.released() : lock;
        return new Header(
                fence + 1, next, head, createdAtMillis, loadCount, settledMessages, fragmented, labels, seenAtMillis);
    }

    public Header withContent(Head newHead, Labels newLabels) {
        return new Header(
                fence, lock, newHead, createdAtMillis, loadCount, settledMessages, fragmented, newLabels, seenAtMillis);
    }

    public Header withFragments(boolean any) {
        return new Header(fence, lock, head, createdAtMillis, loadCount, settledMessages, any, labels, seenAtMillis);
    }

    public Header withOneMoreSettled() {
        return new Header(
                fence, lock, head, createdAtMillis, loadCount, settledMessages + 1, fragmented, labels, seenAtMillis);
    }

    /** Whether the commit that an owner made on top of {@code baseFence} is part of this header's past. */
    public Landing landingAfter(long baseFence) {
        return Vector.ofAll(lock.pastFences())
                .prepend(fence)
                .find(reached -> Fence.epoch(reached) == Fence.epoch(baseFence))
                .map(reached -> Fence.holdsCommitAfter(reached, baseFence) ? Landing.YES : Landing.NO)
                .getOrElse(Landing.UNKNOWN);
    }

    /** Whether this header is older than one that stood at {@code knownFence}, or grew from an older one in its epoch. */
    public boolean isRolledBackFrom(long knownFence) {
        boolean follows = fence == knownFence || Fence.holdsCommitAfter(fence, knownFence);
        return fence < knownFence || (epoch() == Fence.epoch(knownFence) && !follows);
    }

    /** Explains to the former owner at {@code baseFence} why it is one. */
    public Problem lossOf(long baseFence) {
        if (lock.erasedEpoch() > Fence.epoch(baseFence)) {
            return new Problem(Reason.ERASED, "The profile was erased.");
        }
        if (isRolledBackFrom(baseFence)) {
            return new Problem(
                    Reason.LOCK_LOST,
                    "The database no longer has this session's last save: a backup was restored under the running"
                            + " server, a failover lost commits, or the row was deleted or damaged. Opening the profile"
                            + " again loads what is stored now. Stop all servers before you restore a backup.");
        }
        Holder holder = holder();
        String taker = holder == null ? "another server" : "server " + Text.quote(holder.server());
        return new Problem(Reason.LOCK_LOST, "The lock was taken by " + taker + ".");
    }
}
