package dev.savetick.internal.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/** Schedules that aim at one case each. Every invariant is checked, and so is that the case really arose. */
class ScriptedTest {
    @Test
    void aCloseDuringAnOutageIsRecoveredWithItsTradeAndGift() {
        List<String> happened = Scripts.play(2, """
                +0 gather s0 p0 0; +600 change s0 p0 50; +0 change s0 p1 3; +0 change s0 p2 40
                +0 gift s0 p2 0; +100 trade s0 p0 2; +0 outage-shutdown s0 p0 20; +2000 view s1 p0 0
                """);
        assertThat(happened).anyMatch(it -> it.startsWith("s0 RECOVERED") && it.contains("p0"));
        assertThat(happened).anyMatch(it -> it.startsWith("s0 RECOVERED") && it.contains("p1"));
    }

    @Test
    void aRecoveryFileDoesNotOverwriteLaterPlay() {
        List<String> happened = Scripts.play(2, """
                +0 join s0 p0 0; +600 change s0 p0 50; +0 outage-shutdown s0 p0 60
                +5000 steal s1 p0 0; +600 change s1 p0 30; +0 save s1 p0 0
                """);
        assertThat(happened).anyMatch(it -> it.startsWith("s0 NOT_RECOVERED") && it.contains("used since"));
    }

    @Test
    void aRecoveryFileDoesNotUndoAnErasure() {
        List<String> happened = Scripts.play(
                2, "+0 join s0 p0 0; +600 change s0 p0 50; +0 outage-shutdown s0 p0 20; +2000 erase s1 p0 0");
        assertThat(happened).anyMatch(it -> it.startsWith("s0 NOT_RECOVERED") && it.contains("erased"));
    }

    @Test
    void anOutageOfTwoLeasesRobsNobody() {
        List<String> happened = Scripts.play(2, """
                +0 join s0 p0 0; +600 join-wait s1 p0 0; +600 change s0 p0 50
                +0 blackout s0 p0 79; +0 outage s0 p0 90; +27000 save s0 p0 0
                """);
        assertThat(happened).anyMatch(it -> it.startsWith("s0 LOCK_IN_DOUBT")).contains("s0 the save of p0 is DONE");
        assertThat(happened).noneMatch(it -> it.contains("The lock was taken"));
    }

    @Test
    void aPlayerGoesFromANewServerToAnOldOneAndIsRefusedOnlyAfterARename() {
        List<String> happened = Scripts.play(4, """
                +0 quest s0 p0 0; +1000 quest s1 p0 0; +1000 quest s0 p0 0; +1000 quest s1 p0 0
                +1000 quest s3 p0 0; +1000 quest s0 p0 0
                """);
        assertThat(happened)
                .filteredOn(it -> it.endsWith("the open of the hero is DONE"))
                .hasSize(5);
        assertThat(happened).anyMatch(it -> it.startsWith("s0 REFUSED") && it.contains("migrations"));
    }

    @Test
    void aRestoreThatIsCutShortByACloseIsRecovered() {
        List<String> happened = Scripts.play(2, """
                +0 join s0 p0 0; +600 change s0 p0 50; +0 save s0 p0 0; +300 change s0 p0 20; +0 leave s0 p0 0
                +300 restore s0 p0 1; +150 fail-write s0 p0 0; +50 outage-shutdown s0 p0 20; +2000 view s1 p0 0
                """);
        assertThat(happened)
                .anyMatch(it -> it.startsWith("s0 the restore of p0 is UNKNOWN"))
                .anyMatch(it -> it.startsWith("s0 RECOVERED"));
    }

    @Test
    void aRestoreReachesAPlayerWhoIsOnlineElsewhere() {
        List<String> happened = Scripts.play(2, """
                +0 join s0 p0 0; +600 change s0 p0 50; +0 save s0 p0 0; +300 buy s1 p0 0
                +1000 change s0 p0 20; +0 restore s1 p0 1; +2000 join s0 p0 0
                """);
        assertThat(happened).contains("s1 the restore of p0 is DONE");
    }
}
