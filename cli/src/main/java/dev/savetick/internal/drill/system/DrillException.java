package dev.savetick.internal.drill.system;

import dev.savetick.internal.jobs.store.connect.SqlStores;
import dev.savetick.internal.model.Text;
import java.io.IOException;

/** A drill could not be run. The message names the cause and the remedy, and holds no password. */
public final class DrillException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public DrillException(String message) {
        super(SqlStores.redact(message));
    }

    public DrillException(String message, IOException cause) {
        super(message + ": " + Text.describe(cause), cause);
    }
}
