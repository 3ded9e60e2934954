package dev.savetick.internal.model.server;

import static dev.savetick.internal.model.Samples.NOW;
import static org.assertj.core.api.Assertions.assertThat;

import io.vavr.collection.Vector;
import org.junit.jupiter.api.Test;

class ContactTest {
    private static final long LEASE = 10_000;
    private static final long PATIENCE = 1000;
    private static final long STORE_AHEAD = 5_000_000;

    private final Contact fresh = Contact.established(NOW, NOW + STORE_AHEAD, PATIENCE);

    @Test
    void theStoresClockRunsOnFromItsLastReading() {
        assertThat(fresh.storeMillis(NOW + 5)).isEqualTo(NOW + STORE_AHEAD + 5);
        assertThat(fresh.heard(NOW + 10, 70).storeMillis(NOW + 15)).isEqualTo(75);
    }

    @Test
    void aLeaseLapsesOnlyOnceAllOfItHasPassed() {
        assertThat(lapseTime(fresh, beatAt(NOW))).isEqualTo(NOW + LEASE + 1);
    }

    @Test
    void aNewEngineCannotKnowOfARecentOutageSoItWaitsUntilTheHolderDoubtsItself() {
        assertThat(lapseTime(fresh, beatAt(0))).isEqualTo(NOW + LEASE * 4 / 5);
    }

    @Test
    void aNewEngineDoesNotCountItsOwnOutageTowardsThatWait() {
        assertThat(lapseTime(fresh.lost().heard(NOW + 700), beatAt(-LEASE))).isEqualTo(NOW + 700 + LEASE * 4 / 5);
    }

    @Test
    void aJumpBeforeTheLastBeatExcusesNothing() {
        long hour = 3_600_000;
        Contact jumpedTwice =
                fresh.heard(NOW + 10, NOW + 10 + STORE_AHEAD + hour).heard(NOW + 30, NOW + 30 + STORE_AHEAD + 2 * hour);

        assertThat(lapseTime(jumpedTwice, beatAt(NOW + 20 + hour))).isEqualTo(NOW + 20 + LEASE + 1);
    }

    @Test
    void anOutageDoesNotCountAgainstTheHolder() {
        Contact afterOutage = fresh.lost().heard(NOW + 700);

        assertThat(lapseTime(afterOutage, beatAt(NOW))).isEqualTo(NOW + 700 + LEASE + 1);
    }

    @Test
    void onlyThePartOfAnOutageAfterTheLastBeatIsExcused() {
        Contact afterOutage = fresh.lost().heard(NOW + 700);

        assertThat(lapseTime(afterOutage, beatAt(NOW + 300))).isEqualTo(NOW + 700 + LEASE + 1);
        assertThat(lapseTime(afterOutage, beatAt(NOW + 900))).isEqualTo(NOW + 900 + LEASE + 1);
    }

    @Test
    void anOutageIsStillExcusedWhenTheStoresClockWasSetBackUnnoticed() {
        long setBack = 2 * LEASE;
        long end = NOW + LEASE + 500;
        Contact seasoned = new Contact(NOW - LEASE, NOW, STORE_AHEAD, false, PATIENCE, Vector.empty());
        Contact afterOutage = seasoned.lost().heard(end);
        LastBeat beforeOutage = beatAt(NOW - setBack);

        assertThat(afterOutage.hasLapsed(beforeOutage, end)).isTrue();
        assertThat(afterOutage.lapse(beforeOutage, end).holdsAt(end + STORE_AHEAD - setBack))
                .isFalse();
    }

    @Test
    void nobodyLapsesWhileWeOurselvesHearNothing() {
        assertThat(fresh.hasLapsed(beatAt(NOW), NOW + 100 * LEASE)).isFalse();
    }

    @Test
    void aPauseOfOurOwnIsAGapOnceItExceedsOurPatience() {
        assertThat(fresh.heard(NOW + PATIENCE).gaps()).isEmpty();
        assertThat(fresh.heard(NOW + PATIENCE + 1).gaps()).containsExactly(new Contact.Gap(NOW, NOW + PATIENCE + 1));
    }

    @Test
    void aForwardJumpOfTheStoresClockBringsNoTakeoverNearer() {
        Contact jumped = fresh.heard(NOW + 10, NOW + 10 + STORE_AHEAD + 60_000);

        assertThat(lapseTime(jumped, beatAt(NOW))).isEqualTo(lapseTime(fresh, beatAt(NOW)));
    }

    @Test
    void aQuarterSecondOfDriftIsLatencyAndNoJump() {
        assertThat(fresh.heard(NOW, NOW + STORE_AHEAD + 250).gaps()).isEmpty();
    }

    @Test
    void manyOutagesStayBoundedByJoiningTheOldestInTheHoldersFavour() {
        Contact contact = fresh;
        for (long from = NOW; from < NOW + 65 * 20; from += 20) {
            contact = contact.heard(from).lost().heard(from + 10);
        }

        assertThat(contact.gaps())
                .hasSize(64)
                .startsWith(new Contact.Gap(NOW, NOW + 30), new Contact.Gap(NOW + 40, NOW + 50))
                .endsWith(new Contact.Gap(NOW + 1280, NOW + 1290));
    }

    private static LastBeat beatAt(long ourMillis) {
        return new LastBeat(2, "arena", LEASE, ourMillis + STORE_AHEAD, 1);
    }

    /** The first moment at which the holder counts as dead, if contact is unbroken from here on. */
    private static long lapseTime(Contact start, LastBeat lastBeat) {
        Contact contact = start;
        for (long now = start.lastAt(); now < start.lastAt() + 2 * LEASE; now++) {
            contact = contact.heard(now);
            if (contact.hasLapsed(lastBeat, now)) {
                return now;
            }
        }
        throw new AssertionError("The lease never lapsed.");
    }
}
