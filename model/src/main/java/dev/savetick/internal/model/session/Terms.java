package dev.savetick.internal.model.session;

import dev.savetick.internal.model.JobData;
import dev.savetick.internal.model.profile.Holder;
import dev.savetick.internal.model.profile.ProfileId;

/**
 * What is fixed for the life of a session.
 *
 * @param storedType tells jobs how to load and encode the profile
 * @param openBy when the open times out
 * @param autosaveMillis the period of this session's autosave slots
 * @param autosaveSlot where in each period its slot lies, from 0 to {@link #SLOTS}
 */
public record Terms(
        ProfileId id,
        JobData storedType,
        Holder holder,
        LockMode mode,
        long openBy,
        long autosaveMillis,
        int autosaveSlot) {
    /** Enough to keep the frames even, and few enough that the sessions of a slot are found together. */
    public static final int SLOTS = 1024;

    /** The first autosave slot after {@code now}. */
    public long nextAutosave(long now) {
        long offset = autosaveSlot * autosaveMillis / SLOTS;
        return now + autosaveMillis - Math.floorMod(now - offset, autosaveMillis);
    }
}
