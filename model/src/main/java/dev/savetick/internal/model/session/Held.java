package dev.savetick.internal.model.session;

import dev.savetick.internal.model.Attempt;
import dev.savetick.internal.model.JobData;
import dev.savetick.internal.model.profile.Header;

/**
 * What an owner knows about its stored profile.
 *
 * @param savedChange the last change that is durable; -1 for a new profile that has never been saved
 * @param givenUp whether the session is ending, and its last value was refused
 */
public record Held(Header header, JobData basis, long savedChange, boolean givenUp, Inbox inbox) {
    /**
     * How far the mailbox has been read.
     *
     * @param hintsSeen the value of {@link Wants#hints()} that the last complete check answered
     */
    public record Inbox(long cursor, int hintsSeen, Attempt attempt) {}

    Held saved(Header committed, Content content) {
        return new Held(committed, content.basis(), content.snapshot().change(), givenUp, inbox);
    }

    Held basedOn(JobData newBasis) {
        return new Held(header, newBasis, savedChange, givenUp, inbox);
    }

    Held givingUp() {
        return new Held(header, basis, savedChange, true, inbox);
    }

    /** Fragments that were uploaded for a save will never be committed. */
    Held withLeftovers() {
        return new Held(header.withFragments(true), basis, savedChange, givenUp, inbox);
    }

    Held with(Inbox newInbox) {
        return new Held(header, basis, savedChange, givenUp, newInbox);
    }

    boolean needs(Snapshot snapshot) {
        return snapshot.change() > savedChange;
    }
}
