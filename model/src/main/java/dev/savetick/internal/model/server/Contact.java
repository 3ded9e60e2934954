package dev.savetick.internal.model.server;

import io.vavr.collection.Vector;

/**
 * When this engine could reach the store. Another server's silence only counts while we could have heard it, so an
 * outage, a pause of our own or a jump of the store's clock causes no takeover.
 *
 * @param since when contact began, moved on by every stretch without it
 * @param offsetMillis the store's clock minus ours, erring low
 * @param gaps recent stretches without contact, on our clock
 */
public record Contact(
        long since, long lastAt, long offsetMillis, boolean broken, long patienceMillis, Vector<Gap> gaps) {
    private static final int MAX_GAPS = 64;
    private static final long CLOCK_JUMP_MILLIS = 250;

    public record Gap(long from, long to) {}

    /** {@code patienceMillis} is the longest silence that still counts as contact. */
    public static Contact established(long now, long storeMillis, long patienceMillis) {
        return new Contact(now, now, storeMillis - now, false, patienceMillis, Vector.empty());
    }

    public long storeMillis(long now) {
        return now + offsetMillis;
    }

    public Contact lost() {
        return new Contact(since, lastAt, offsetMillis, true, patienceMillis, gaps);
    }

    public Contact heard(long now) {
        return new Contact(sinceAt(now), now, offsetMillis, false, patienceMillis, gapsAt(now));
    }

    /** A reading of the store's clock. A jump forward ages every heartbeat, so it counts as a gap of that length. */
    public Contact heard(long now, long storeMillis) {
        long jump = storeMillis - storeMillis(now);
        Vector<Gap> all = gapsAt(now);
        if (jump > CLOCK_JUMP_MILLIS) {
            // The earlier gaps age with the heartbeats, or they would excuse a silence that began after them.
            all = with(all.map(gap -> new Gap(gap.from - jump, gap.to - jump)), new Gap(now - jump, now));
        }
        return new Contact(sinceAt(now), now, storeMillis - now, false, patienceMillis, all);
    }

    /** Whether the server has been silent for its whole lease, counting only time in which we had contact. */
    public boolean hasLapsed(LastBeat lastBeat, long now) {
        // A new engine cannot know of an outage or a jump just before its start, and the holder's beat may still hang
        // in a timeout. So it waits for as long as a holder does before it tells its host that its locks are in doubt.
        if (now - sinceAt(now)
                < lastBeat.leaseMillis()
                        - Heartbeat.unproven(lastBeat.leaseMillis()).intervalMillis()) {
            return false;
        }
        return lapse(lastBeat, now).holdsAt(storeMillis(now));
    }

    /** What the store's clock must show for that heartbeat to count as dead. */
    public LapsedLease lapse(LastBeat lastBeat, long now) {
        long beatAt = lastBeat.beatAtMillis() - offsetMillis;
        long unheard = 0;
        for (Gap gap : gapsAt(now)) {
            unheard += Math.max(0, gap.to - Math.max(gap.from, beatAt));
        }
        return new LapsedLease(lastBeat, unheard);
    }

    private boolean isInGap(long now) {
        return broken || now - lastAt > patienceMillis;
    }

    private long sinceAt(long now) {
        return isInGap(now) ? since + now - lastAt : since;
    }

    private Vector<Gap> gapsAt(long now) {
        return isInGap(now) ? with(gaps, new Gap(lastAt, now)) : gaps;
    }

    /** Joining the two oldest keeps the list bounded, and errs on the side of the holder. */
    private static Vector<Gap> with(Vector<Gap> gaps, Gap gap) {
        if (gaps.size() < MAX_GAPS) {
            return gaps.append(gap);
        }
        Gap joined = new Gap(Math.min(gaps.get(0).from, gaps.get(1).from), gaps.get(1).to);
        return gaps.drop(2).prepend(joined).append(gap);
    }
}
