package dev.savetick.internal.model.session;

import dev.savetick.internal.model.Moment;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.Landing;
import org.jspecify.annotations.Nullable;

/**
 * How far the engine has got with a session. Only the loop changes it.
 *
 * @param opened whether the game was ever given a value
 * @param failedLoad why that value is a throw-away profile, if it is one
 * @param savingChange the newest change that a save has begun with
 * @param busySince when the load, or the latest save, began
 * @param unsavable the last save, if it could not be encoded
 * @param dropped why the session will save no more
 */
public record Progress(
        boolean opened,
        @Nullable Problem failedLoad,
        Stored stored,
        long savingChange,
        long busySince,
        Notice.@Nullable Unsavable unsavable,
        Notice.@Nullable Dropped dropped) {
    static final Progress NONE = new Progress(false, null, Stored.NOTHING, -1, Moment.NEVER, null, null);

    /** What is known to be in the store. */
    public record Stored(
            Header header, long change, @Nullable Object value) {
        static final Stored NOTHING = new Stored(Header.ABSENT, -1, null);
    }

    Progress loaded(boolean given, @Nullable Problem failure, Stored inStore) {
        return new Progress(given, failure, inStore, savingChange, busySince, unsavable, dropped);
    }

    Progress busy(long change, long now) {
        return new Progress(opened, failedLoad, stored, change, now, unsavable, dropped);
    }

    Progress afterSave(Stored inStore, Notice.@Nullable Unsavable refused) {
        return new Progress(opened, failedLoad, inStore, savingChange, busySince, refused, dropped);
    }

    Progress droppedFor(Notice.Dropped why) {
        return new Progress(opened, failedLoad, stored, savingChange, busySince, unsavable, why);
    }

    /** Whether the save that was under way when the session ended took effect. */
    public Landing landing() {
        return dropped == null ? Landing.NO : dropped.landing();
    }

    /** The newest change that may be in the store, once the session has ended. */
    public long maybeStored() {
        return landing() == Landing.NO ? stored.change : savingChange;
    }
}
