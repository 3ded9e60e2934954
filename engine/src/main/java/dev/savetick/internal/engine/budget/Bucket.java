package dev.savetick.internal.engine.budget;

import dev.savetick.internal.engine.settings.BudgetSettings;

/**
 * The requests that an engine may still make. A job's share is set aside when it starts, and charged when it has ended.
 * That is later than the database counts it, so the database's own bucket is never the emptier one.
 */
public final class Bucket {
    /** A request is split so finely that a rate for each minute adds a whole number in each millisecond. */
    private static final long PARTS = BudgetSettings.MINUTE_MILLIS;

    private final BudgetSettings terms;
    private long parts;
    private long reserved;
    private long filledAt;
    private int players;

    public Bucket(BudgetSettings terms, long now) {
        this.terms = terms;
        parts = terms.burst() * PARTS;
        filledAt = now;
    }

    public void fill(long now, int playersNow) {
        // Nobody knows when between two ticks the count changed, so the lower one earns.
        double rate = terms.perMinute() + (double) terms.perPlayer() * Math.min(players, playersNow);
        parts += (long) Math.min((double) (terms.burst() * PARTS - parts), rate * (double) (now - filledAt));
        filledAt = now;
        players = playersNow;
    }

    public long available() {
        return Math.floorDiv(parts, PARTS) - reserved;
    }

    public void reserve(long requests) {
        reserved += requests;
    }

    public void settle(long wasReserved, long used) {
        reserved -= wasReserved;
        parts -= used * PARTS;
    }
}
