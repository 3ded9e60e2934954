package dev.savetick.internal.model.session;

/** What to do about a profile that is held. */
public enum LockMode {
    HAND_OVER,
    WAIT,
    FAIL,
    STEAL,
    /** For a purchase: waits even for a holder that seems dead, which may still have play to save. */
    STAND_BY;

    /** Whether this open displaces the holder, and any older request. */
    public boolean insists() {
        return this == HAND_OVER || this == STEAL;
    }
}
