package dev.savetick.internal.model.profile;

import static dev.savetick.internal.model.Samples.ARENA;
import static dev.savetick.internal.model.Samples.LOBBY;
import static dev.savetick.internal.model.Samples.NOW;
import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.internal.model.Problem;
import dev.savetick.outcome.Reason;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class HeaderTest {
    private final Header owned = Header.ABSENT.takenBy(LOBBY, 3, 1000);

    @Test
    void aTakeNamesTheHolderAndCountsALoad() {
        Header again = owned.takenBy(ARENA, 4, 2000);

        assertThat(again.holder()).isEqualTo(ARENA);
        assertThat(again.epoch()).isEqualTo(2);
        assertThat(again.lock().request()).isEqualTo(4);
        assertThat(again.loadCount()).isEqualTo(2);
        assertThat(again.createdAtMillis()).isEqualTo(1000);
    }

    @Test
    void aTakeByNobodyFencesTheOwnerOffButIsNoLoad() {
        Header unlocked = owned.takenBy(null, 3, 2000);

        assertThat(unlocked.holder()).isNull();
        assertThat(unlocked.epoch()).isEqualTo(owned.epoch() + 1);
        assertThat(unlocked.loadCount()).isEqualTo(owned.loadCount());
    }

    @Test
    void leftoversAreSuspectedOnlyAfterFragmentsOrAnOwnerThatNeverReleased() {
        Header released = owned.committed(true);

        assertThat(released.takenBy(ARENA, 0, 0).fragmented()).isFalse();
        assertThat(released.withFragments(true).takenBy(ARENA, 0, 0).fragmented())
                .isTrue();
        assertThat(owned.takenBy(ARENA, 0, 0).fragmented()).isTrue();
    }

    @Test
    void onlyAReleasingCommitUnlocks() {
        assertThat(owned.committed(false).holder()).isEqualTo(LOBBY);
        assertThat(owned.committed(true).holder()).isNull();
    }

    @Test
    void contentAndSettledMailAreRecordedWithoutMovingTheFence() {
        Head head = Head.NONE.next(3, NOW);
        Labels labels = Labels.NONE.withTag("rank", "gold");
        Header filled = owned.withContent(head, labels).withOneMoreSettled();

        assertThat(filled)
                .extracting(Header::head, Header::labels, Header::settledMessages, Header::fence)
                .containsExactly(head, labels, 1L, owned.fence());
    }

    @Test
    void anEraseLeavesNothingAboutThePlayer() {
        Header erased = owned.withContent(Head.NONE.next(3, NOW), Labels.NONE.withUserId("ann", true))
                .withOneMoreSettled()
                .erased();

        assertThat(erased)
                .usingRecursiveComparison()
                .ignoringFields("fence", "lock")
                .isEqualTo(Header.ABSENT);
        assertThat(erased.holder()).isNull();
    }

    @Property(seed = "1", tries = 100)
    void theFenceOnlyGrowsSoALateWriteNeverFitsAgain(
            @ForAll @Size(max = 20) List<@IntRange(max = 3) Integer> moves, @ForAll long session) {
        Header header = owned;
        for (int move : moves) {
            Header next = switch (move) {
                case 0 -> header.takenBy(new Holder(3, session, "hub"), 0, NOW);
                case 1 -> header.erased();
                default -> header.committed(move == 2);
            };
            assertThat(next.fence()).isGreaterThan(header.fence());
            header = next;
        }
    }

    @Test
    void twoOwnersOfOneEpochAfterARollbackHaveDifferentFences() {
        assertThat(Header.ABSENT.takenBy(ARENA, 3, 1000).fence()).isNotEqualTo(owned.fence());
    }

    @Property(seed = "2", tries = 100)
    void everyOwnerHasRoomForBillionsOfCommitsInItsEpoch(@ForAll long session) {
        long fence =
                Header.ABSENT.takenBy(new Holder(3, session, "hub"), 0, NOW).fence();

        assertThat(Fence.epoch(fence)).isEqualTo(1);
        assertThat(Fence.epoch(fence + 3_000_000_000L)).isEqualTo(1);
    }

    @Test
    void aCommitHasLandedIfTheFenceMovedByItAndAtMostOneRecovery() {
        Header once = owned.committed(false);
        Header twice = once.committed(false);

        assertThat(owned.landingAfter(owned.fence())).isEqualTo(Landing.NO);
        assertThat(once.landingAfter(owned.fence())).isEqualTo(Landing.YES);
        assertThat(twice.landingAfter(owned.fence())).isEqualTo(Landing.YES);
        assertThat(twice.committed(false).landingAfter(owned.fence())).isEqualTo(Landing.NO);
    }

    @Test
    void aFormerOwnerCanLearnItsOutcomeForFourMoreEpochs() {
        Header landed = owned.committed(false);

        assertThat(takenOver(landed, 4).landingAfter(owned.fence())).isEqualTo(Landing.YES);
        assertThat(takenOver(owned, 4).landingAfter(owned.fence())).isEqualTo(Landing.NO);
        assertThat(takenOver(landed, 5).landingAfter(owned.fence())).isEqualTo(Landing.UNKNOWN);
    }

    @Test
    void aFormerOwnerIsToldWhoHasTheLock() {
        Header taken = takenOver(owned, 1);

        assertThat(taken.lossOf(owned.fence()))
                .isEqualTo(new Problem(Reason.LOCK_LOST, "The lock was taken by server \"arena\"."));
        assertThat(taken.committed(true).lossOf(owned.fence()).message()).contains("another server");
    }

    @Test
    void aHeaderThatWentBackBlamesARestoreAndNoServer() {
        long saved = owned.fence() + 1;

        assertThat(owned.lossOf(saved).reason()).isEqualTo(Reason.LOCK_LOST);
        assertThat(owned.lossOf(saved).message()).contains("backup was restored", "Stop all servers");
        assertThat(Header.ABSENT.isRolledBackFrom(saved)).isTrue();
        assertThat(owned.isRolledBackFrom(takenOver(owned, 1).fence())).isTrue();
        assertThat(owned.committed(false).committed(false).committed(false).isRolledBackFrom(owned.fence()))
                .as("the same epoch, given out again")
                .isTrue();
        assertThat(owned.isRolledBackFrom(owned.fence())).isFalse();
        assertThat(owned.committed(false).isRolledBackFrom(owned.fence())).isFalse();
        assertThat(takenOver(owned, 1).isRolledBackFrom(owned.fence())).isFalse();
    }

    @Test
    void onlyAnOwnerFromBeforeAnEraseIsToldOfIt() {
        Header erased = owned.erased();
        Header reopened = takenOver(erased, 1);

        assertThat(reopened.lossOf(owned.fence()).reason()).isEqualTo(Reason.ERASED);
        assertThat(reopened.lossOf(erased.fence()).reason()).isEqualTo(Reason.LOCK_LOST);
        assertThat(takenOver(reopened, 1).lossOf(reopened.fence()).reason()).isEqualTo(Reason.LOCK_LOST);
    }

    private static Header takenOver(Header header, int times) {
        return times == 0 ? header : takenOver(header.takenBy(ARENA, 0, NOW), times - 1);
    }
}
