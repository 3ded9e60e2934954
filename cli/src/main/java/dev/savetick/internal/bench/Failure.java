package dev.savetick.internal.bench;

import dev.savetick.SavetickException;
import dev.savetick.internal.jobs.store.connect.SqlStores;
import dev.savetick.internal.model.Text;
import dev.savetick.outcome.Reason;

/** A benchmark that could not do its work reports no figure. */
final class Failure {
    private Failure() {}

    static SavetickException of(String message) {
        return new SavetickException(Reason.STORE_ERROR, SqlStores.redact(message));
    }

    static SavetickException of(String what, Throwable cause) {
        return of(what + ": " + Text.describe(cause));
    }

    static SavetickException interrupted() {
        return new SavetickException(Reason.CANCELLED, "The benchmark was stopped.");
    }

    /** Clears the interrupt, which would otherwise cut the clean-up short as well. */
    static void ifInterrupted() {
        if (Thread.interrupted()) {
            throw interrupted();
        }
    }

    static void unless(boolean holds, String message) {
        if (!holds) {
            throw of(message);
        }
    }
}
