package dev.savetick.internal.simulator.world;

/** Counts how often a run reaches a rare branch. */
public final class Probe {
    private long hits;

    Probe() {}

    public void hit() {
        hits++;
    }

    public void hitIf(boolean reached) {
        hits += reached ? 1 : 0;
    }

    public long hits() {
        return hits;
    }
}
