package dev.savetick.internal.model.session;

import dev.savetick.internal.model.Attempt;
import dev.savetick.internal.model.JobData;
import dev.savetick.internal.model.profile.Header;

/**
 * What an owner knows about its stored profile.
 *
 * @param savedChange the last change that is durable; -1 for a new profile that has never been saved
 * @param unsavableChange the last change that could not be encoded, or -1
 */
public record Held(Header header, JobData basis, long savedChange, long unsavableChange, Inbox inbox) {
    /**
     * How far the mailbox has been read.
     *
     * @param hintsSeen the value of {@link Wants#hints()} that the last complete check answered
     */
    public record Inbox(long cursor, int hintsSeen, Attempt attempt) {}

    Held saved(Header committed, Content content) {
        return new Held(committed, content.basis(), content.snapshot().change(), unsavableChange, inbox);
    }

    Held unsavable(Snapshot snapshot) {
        return new Held(header, basis, savedChange, snapshot.change(), inbox);
    }

    Held with(Inbox newInbox) {
        return new Held(header, basis, savedChange, unsavableChange, newInbox);
    }

    boolean needs(Snapshot snapshot) {
        return snapshot.change() > Math.max(savedChange, unsavableChange);
    }
}
