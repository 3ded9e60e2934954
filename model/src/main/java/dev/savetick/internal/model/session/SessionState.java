package dev.savetick.internal.model.session;

import org.jspecify.annotations.Nullable;

/**
 * Where one session stands. A step is a pure function, and never starts the next step: it leaves a state and a due time
 * for the loop to find.
 *
 * <p>Three rules carry the guarantees. A record has at most one job running. Every write of an owner is conditional on
 * the header's fence, so of all the attempts at one commit at most one lands, and none after the lock has moved. And a
 * record whose write has an unknown outcome repeats that write until it knows, whatever the host wants by then.
 */
public sealed interface SessionState permits HeaderLoad, BodyLoad, Active, MessageLoad, BodySave, HeaderSave, Release {
    Step step(Input in);

    /** What is known about the stored profile, from the load until the release. */
    default @Nullable Held held() {
        return null;
    }
}
