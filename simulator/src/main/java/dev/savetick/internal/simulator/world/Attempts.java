package dev.savetick.internal.simulator.world;

import dev.savetick.internal.model.Attempt;
import dev.savetick.internal.model.session.BodyLoad;
import dev.savetick.internal.model.session.BodySave;
import dev.savetick.internal.model.session.HeaderLoad;
import dev.savetick.internal.model.session.HeaderSave;
import dev.savetick.internal.model.session.MessageLoad;
import dev.savetick.internal.model.session.Release;
import dev.savetick.internal.model.session.SessionState;

/** Finds where a state stands with its job. */
public final class Attempts {
    private Attempts() {}

    public static Attempt of(SessionState state) {
        if (state instanceof HeaderLoad load) {
            return load.attempt();
        } else if (state instanceof BodyLoad load) {
            return load.attempt();
        } else if (state instanceof MessageLoad load) {
            return load.attempt();
        } else if (state instanceof BodySave save) {
            return save.attempt();
        } else if (state instanceof HeaderSave save) {
            return save.attempt();
        }
        return state instanceof Release release ? release.attempt() : Attempt.FIRST;
    }
}
