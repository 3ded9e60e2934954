package dev.savetick.internal.model.session;

import dev.savetick.internal.model.Moment;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.server.Contact;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a session's step may look at.
 *
 * @param contact null until the engine's first heartbeat
 * @param blockedBy what the session waits for, other than the store: its turn at the key, or the game's own code
 */
public record Input(
        Terms terms,
        Wants wants,
        Moment moment,
        @Nullable Contact contact,
        @Nullable Problem blockedBy) {
    long now() {
        return moment.now();
    }

    boolean leaving() {
        return wants.leave() != null;
    }
}
