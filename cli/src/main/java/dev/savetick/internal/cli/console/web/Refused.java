package dev.savetick.internal.cli.console.web;

import dev.savetick.internal.cli.command.CommandFailure;
import dev.savetick.internal.jobs.store.connect.SqlStores;

/** Ends a request with an HTTP status and a sentence for the operator. */
public final class Refused extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int status;

    public Refused(int status, String message) {
        super(message);
        this.status = status;
    }

    /** Explains anything that was thrown. */
    public static Refused of(Throwable thrown) {
        if (thrown instanceof Refused refused) {
            return refused;
        }
        CommandFailure failure = CommandFailure.of(thrown);
        int status = switch (failure.code()) {
            case CommandFailure.USAGE -> 400;
            case "not_found" -> 404;
            case "store_error", "timed_out", "closed" -> 503;
            case "internal", "file_error", "out_of_memory" -> 500;
            default -> 409;
        };
        return new Refused(status, SqlStores.redact(String.valueOf(failure.getMessage())));
    }

    public int status() {
        return status;
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
