package dev.savetick.internal.engine.session;

import dev.savetick.IfLocked;
import dev.savetick.OpenOptions;
import dev.savetick.internal.engine.settings.Settings;
import dev.savetick.internal.model.session.LockMode;
import java.time.Duration;

/** {@link OpenOptions}. A timeout of 0 stands for the engine's. */
public record OpenSettings(LockMode mode, long timeoutMillis, boolean throwAway) implements OpenOptions {
    public static final OpenSettings DEFAULTS = new OpenSettings(LockMode.HAND_OVER, 0, false);

    @Override
    public OpenSettings ifLocked(IfLocked choice) {
        return new OpenSettings(LockMode.valueOf(choice.name()), timeoutMillis, throwAway);
    }

    @Override
    public OpenSettings timeout(Duration timeout) {
        return new OpenSettings(mode, Settings.millis("timeout", timeout, 1), throwAway);
    }

    @Override
    public OpenSettings orThrowAway() {
        return new OpenSettings(mode, timeoutMillis, true);
    }
}
