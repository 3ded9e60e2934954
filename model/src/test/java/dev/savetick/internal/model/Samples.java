package dev.savetick.internal.model;

import dev.savetick.internal.model.profile.Holder;
import dev.savetick.outcome.Reason;

/**
 * Values that many tests need. Shared constants are spelled out, never computed by the model: a constant that one
 * mutant had spoiled would fail the tests of the next, and so hide survivors.
 */
public final class Samples {
    public static final long NOW = 100_000;
    public static final Moment MOMENT = new Moment(NOW, 30, null);

    /** A job that runs after two failures, and the two ways in which it may have to wait at {@code MOMENT}. */
    public static final Attempt RUNNING = new Attempt(7, 2, 0);

    public static final Attempt BACKED_OFF = new Attempt(0, 3, NOW + 170);
    public static final Attempt PAUSED = new Attempt(0, 0, NOW + 30);
    public static final Attempt STARTED = new Attempt(MOMENT.fresh(), 0, Long.MIN_VALUE);

    public static final Problem STORE_DOWN = new Problem(Reason.STORE_ERROR, "The store is down.");
    public static final Problem BAD_DATA = new Problem(Reason.INVALID, "The data is bad.");
    public static final Result OUTAGE = new Result.Failed(STORE_DOWN, false, false);
    public static final Result NO_ANSWER = new Result.Failed(STORE_DOWN, false, true);
    public static final Result LASTING_FAILURE = new Result.Failed(STORE_DOWN, true, false);
    public static final Result CONFLICT = new Result.Conflict();
    public static final Result REJECTED = new Result.Rejected(BAD_DATA);

    public static final Holder LOBBY = new Holder(1, 500, "lobby");
    public static final Holder ARENA = new Holder(2, 600, "arena");

    private record Token(String name) implements JobData {}

    private Samples() {}

    public static JobData token(String name) {
        return new Token(name);
    }
}
