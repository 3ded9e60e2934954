package dev.savetick.internal.model.server;

/**
 * The case for taking another server's locks.
 *
 * @param unheardMillis the part of its silence in which we could not have heard it
 */
public record Lapse(Pulse pulse, long unheardMillis) {
    public boolean holdsAt(long storeMillis) {
        return storeMillis - pulse.beatAtMillis() - unheardMillis > pulse.leaseMillis();
    }
}
