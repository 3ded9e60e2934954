package dev.savetick.internal.engine.session;

import dev.savetick.internal.engine.settings.Settings;
import dev.savetick.IfLocked;
import dev.savetick.OpenOptions;
import dev.savetick.internal.model.session.LockMode;
import java.time.Duration;

/** {@link OpenOptions}. A timeout of 0 stands for the engine's. */
public record OpenChoices(LockMode mode, long timeoutMillis, boolean throwAway) implements OpenOptions {
    public static final OpenChoices DEFAULTS = new OpenChoices(LockMode.HAND_OVER, 0, false);

    @Override
    public OpenChoices ifLocked(IfLocked choice) {
        return new OpenChoices(LockMode.valueOf(choice.name()), timeoutMillis, throwAway);
    }

    @Override
    public OpenChoices timeout(Duration timeout) {
        return new OpenChoices(mode, Settings.millis("timeout", timeout, 1), throwAway);
    }

    @Override
    public OpenChoices orThrowAway() {
        return new OpenChoices(mode, timeoutMillis, true);
    }
}
