package dev.savetick;

import dev.savetick.internal.engine.session.OpenSettings;
import java.time.Duration;

/** How to open a profile. Immutable and thread-safe: each method returns a changed copy. */
public interface OpenOptions {
    static OpenOptions defaults() {
        return OpenSettings.DEFAULTS;
    }

    OpenOptions ifLocked(IfLocked choice);

    /** Instead of the engine's timeout. */
    OpenOptions timeout(Duration timeout);

    /**
     * If the load fails or times out, opens on the template instead. Such a session is never saved, and cannot trade, give
     * or buy. An open that is locked out or superseded is still refused.
     */
    OpenOptions orThrowAway();
}
