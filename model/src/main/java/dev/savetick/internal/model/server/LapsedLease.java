package dev.savetick.internal.model.server;

/**
 * The case for taking another server's locks.
 *
 * @param unheardMillis the part of its silence in which we could not have heard it
 */
public record LapsedLease(LastBeat lastBeat, long unheardMillis) {
    public boolean holdsAt(long storeMillis) {
        return storeMillis - lastBeat.beatAtMillis() - unheardMillis > lastBeat.leaseMillis();
    }
}
