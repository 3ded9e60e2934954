package dev.savetick.internal.model.server;

import dev.savetick.internal.model.profile.ProfileId;

/** A hint for the session that holds a profile. Losing one only delays. */
public record Signal(Kind kind, ProfileId profile, long session, String fromServer) {
    public enum Kind {
        /** Save and release: the profile is wanted elsewhere. */
        HAND_OVER,
        /** Read the header and the mailbox: there is a message, or the lock is gone. */
        CHECK
    }
}
