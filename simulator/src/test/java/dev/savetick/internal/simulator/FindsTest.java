package dev.savetick.internal.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.internal.model.Attempt;
import dev.savetick.internal.model.JobData;
import dev.savetick.internal.model.Moment;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.Holder;
import dev.savetick.internal.model.profile.Labels;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.model.session.Active;
import dev.savetick.internal.model.session.Held;
import dev.savetick.internal.model.session.Input;
import dev.savetick.internal.model.session.LockMode;
import dev.savetick.internal.model.session.Snapshot;
import dev.savetick.internal.model.session.Step;
import dev.savetick.internal.model.session.Terms;
import dev.savetick.internal.model.session.Wants;
import dev.savetick.internal.simulator.world.Move;
import dev.savetick.internal.simulator.world.Trace;
import io.vavr.collection.Vector;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Breaches of the invariants that the engine once had, each reduced to a case that failed before its fix. */
class FindsTest {
    @Test
    void aStoreClockThatIsSetBackRobsNobody() {
        // The second server restarts so that it beats, and reads the clock, a second after the first.
        List<String> happened = Scripts.play(2, """
                +0 join s0 p0 0; +875 crash s1 p0 0; +500 join-wait s1 p0 0
                +4000 store-clock-back s0 p0 99; +3000 change s0 p0 20; +0 save s0 p0 0
                """);
        assertThat(happened).contains("s0 the save of p0 is DONE");
    }

    @Test
    void aNewEngineDoesNotRobAHolderWhoseBeatIsLateJustAfterTheStoreClockJumped() {
        List<String> happened = Scripts.play(2, """
                +0 join s0 p0 0; +2500 pause s0 p0 19; +0 store-clock-ahead s0 p0 99
                +0 crash s1 p0 0; +200 join-wait s1 p0 0; +6000 change s0 p0 20; +0 save s0 p0 0
                """);
        assertThat(happened).contains("s0 the save of p0 is DONE");
    }

    @Test
    void aRestoreWhoseReplyIsLostIsUnknownAfterFiveLaterOpens() {
        List<String> happened = Scripts.play(
                2,
                "+0 join s0 p0 0; +1000 change s0 p0 20; +0 leave s0 p0 0; +1000 restore s1 p0 0"
                        + "; +150 lose-reply s1 p0 0; +50 pause s1 p0 30"
                        + "; +400 join s0 p0 0; +400 leave s0 p0 0".repeat(5) + "; +9000 view s0 p0 0");
        assertThat(happened).anyMatch(line -> line.startsWith("s1 the restore of p0 is UNKNOWN"));
    }

    @Test
    void aNewEngineDoesNotCountItsOwnOutageAsTheHoldersSilence() {
        List<String> happened = Scripts.play(2, """
                +0 join s0 p0 0; +600 store-clock-ahead s0 p0 99; +0 crash s1 p0 0; +600 blackout s0 p0 33
                +0 outage s0 p0 41; +8700 join-wait s1 p0 0; +4000 change s0 p0 20; +0 save s0 p0 0
                """);
        assertThat(happened).contains("s0 the save of p0 is DONE");
    }

    @Test
    void aLateSweepDoesNotRemoveThePulseOfAServerThatHasWoken() {
        // An engine sweeps a lease after its start: s0 removes the paused server's heartbeat, and s2 finds its signal.
        List<String> happened = Scripts.play(3, """
                +0 join s1 p0 0; +500 pause s1 p0 99; +0 store-clock-ahead s0 p0 99; +2500 crash s0 p0 0
                +11000 crash s2 p0 0; +1000 message s2 p0 0; +1000 delay-write s2 p0 9; +0 disk-full s2 p0 50
                +11000 join-wait s0 p0 0; +3000 change s1 p0 20; +0 save s1 p0 0
                """);
        assertThat(happened).contains("s2 a write of Run lands late", "s1 the save of p0 is DONE");
    }

    @Test
    void aLateTakeoverFromAServerWithNoPulseFailsOnceThatServerHasWoken() {
        List<String> happened = Scripts.play(2, """
                +0 join s1 p0 0; +500 pause s1 p0 99; +0 store-clock-ahead s0 p0 99; +2500 crash s0 p0 0
                +22000 delay-write s0 p0 9; +0 join-wait s0 p0 0; +60 outage s0 p0 15
                +6000 change s1 p0 20; +0 save s1 p0 0
                """);
        assertThat(happened).contains("s0 a write of TakeLock lands late", "s1 the save of p0 is DONE");
    }

    @Test
    void aServerThatDiedBetweenTwoJumpsOfTheStoreClockIsTakenOver() {
        List<String> happened = Scripts.play(2, """
                +0 join s0 p0 0; +600 store-clock-ahead s0 p0 79; +4500 crash s0 p0 0; +0 store-clock-ahead s0 p0 79
                +3000 join s1 p0 0; +12000 change s1 p0 20; +0 save s1 p0 0
                """);
        assertThat(happened).contains("s1 the save of p0 is DONE");
    }

    @Test
    void aPurchaseWhoseLoadLostItsLockReportsNoLostChanges() {
        List<String> happened = Scripts.play(2, """
                +600 buy s0 p0 0; +150 outage s0 p0 14; +100 steal s1 p0 0; +500 leave s1 p0 0; +3200 shutdown s0 p0 99
                """);
        assertThat(happened).contains("s1 SAVED players \"p0\": Saved.").noneMatch(it -> it.contains("SAVE_FAILED"));
    }

    @Test
    void aRestoreThatOutlivesItsTicketAndLosesItsLockSaysSoBeforeTheRunEnds() {
        List<String> happened = Scripts.play(2, """
                +0 join s0 p0 0; +600 change s0 p0 50; +0 leave s0 p0 0; +300 restore s0 p0 0; +150 disk-full s0 p0 99
                +20000 disk-full s0 p0 99; +12000 steal s1 p0 0
                """);
        assertThat(happened).anyMatch(it -> it.startsWith("s0 the restore of p0 is UNKNOWN"));
        assertThat(happened.subList(0, happened.indexOf("s0 closing"))).anyMatch(it -> it.startsWith("s0 SAVE_FAILED"));
    }

    @Test
    void aRecoveryWhoseReplyWasLostIsNotReportedAsOvertaken() {
        List<String> happened = Scripts.play(2, """
                +0 join s0 p0 0; +600 change s0 p0 50; +0 at-recovery s0 p0 5; +0 outage s0 p0 2; +0 shutdown s0 p0 3
                +6000 view s0 p0 0
                """);
        assertThat(happened).contains("s0 a write of RecoverJob loses reply", "s1 the open of p0 is DONE");
        assertThat(happened).anyMatch(it -> it.startsWith("s0 RECOVERED"));
    }

    @Test
    void aPurchaseDoesNotBringAnErasedPlayerBack() {
        List<String> happened = Scripts.play(2, """
                +600 message s1 p1 0; +600 buy s0 p0 0; +100 pause s0 p0 3; +0 erase s1 p0 0; +2000 view s0 p0 0
                """);
        assertThat(happened).contains("s0 purchase m2 for p0 is UNKNOWN: The profile was erased.", "s0 BodyLoad");
        assertThat(happened.subList(0, happened.indexOf("s0 view 0"))).doesNotContain("s0 BodySave");
    }

    @Test
    void storeErrorsStayASecondApartWhenOneIsAlsoLogged() {
        List<String> happened = Scripts.play(1, """
                +0 join s0 p0 0; +600 outage s0 p0 99; +24000 throttle s0 p0 99; +24000 throttle s0 p0 99
                +24000 throttle s0 p0 99; +24000 throttle s0 p0 99; +24000 throttle s0 p0 99; +24000 view s0 p0 0
                """);
        assertThat(happened).filteredOn(it -> it.startsWith("s0 STORE_ERROR")).hasSizeGreaterThan(60);
    }

    @Test
    void aSessionThatWaitsForATradeStillWakesForItsMail() {
        JobData none = new JobData() {};
        Terms terms = new Terms(
                new ProfileId(ProfileId.Space.PROFILE, "players", "", "ann"),
                none,
                new Holder(1, 1, "s0"),
                LockMode.WAIT,
                0,
                5000,
                0);
        Held retriesMessagesAt500 = new Held(Header.ABSENT, none, 0, false, new Held.Inbox(0, 0, Attempt.at(500)));
        Wants trading = Wants.OPEN
                .holding(new Snapshot(0, "stored", Labels.NONE, Vector.empty(), null))
                .tradedTo(new Snapshot(1, "traded", Labels.NONE, Vector.empty(), null))
                .hinted();
        Step step = new Active(retriesMessagesAt500, Moment.NEVER, true)
                .step(new Input(terms, trading, new Moment(100, 1, null), null, null));
        assertThat(step.dueAt()).isEqualTo(500);
    }

    @Test
    void aSessionThatIsAlwaysSavingFindsAMessageWhoseSignalWasLost() {
        List<String> happened = Scripts.play(
                2,
                "+0 join s0 p0 0; +600 lose-signals s1 p0 0; +0 message s1 p0 0;"
                        + "+50 change s0 p0 20; +0 save s0 p0 0;".repeat(50));
        assertThat(happened.subList(0, happened.lastIndexOf("s0 save 0"))).contains("s0 MessageLoad");
    }

    @Test
    void aLoadThatAnErasureOvertakesMayReadTheNextOwnersVersionAndSavesNothing() {
        Outcome outcome = Scenario.of(582).playing(Move.parseAll("""
        +0 join s3 p1 0; +400 message s3 p1 3; +315 leave s4 p1 60; +300 message s3 p1 3; +300 join s3 p1 12
        +0 at-second-read s2 p1 74; +413 erase s2 p1 55; +100 join s4 p1 0; +435 change s4 p1 32; +0 save s4 p1 0
        +2911 change s3 p1 18; +0 save s3 p1 0
        """)).record();

        Scripts.requireSound(outcome);
        assertThat(outcome.trace().lines())
                .anyMatch(it -> it.server().equals("s3")
                        && it.text().equals("the save of p1 is FAILED: The profile was erased."));
    }

    @Test
    void aHeaderForgetsAnOutcomeAlsoWhenTwoErasuresShareAWrite() {
        Outcome outcome =
                Scenario.of(21007147).calmed().playing(Move.parseAll("""
        +565 at-commit s0 p0 4; +0 at-trade s0 p0 31; +207 join s0 p0 75; +676 erase s0 p0 34; +0 erase s1 p0 94
        +186 erase s0 p0 45; +592 gather s1 p0 89; +795 join s1 p0 13
        """)).record();

        Scripts.requireSound(outcome);
        assertThat(outcome.trace().lines())
                .filteredOn(it -> it.server().equals("s0") && it.atMillis() < 3400)
                .extracting(Trace.Line::text)
                .contains("a write of EncodeBody loses reply", "the erasure of p0 is DONE", "the release of p0 is DONE")
                .doesNotContain("SAVED players \"p0\": Saved.");
    }

    @Test
    void aLoadThatRepairsAMirrorDoesNotOutliveAnErasure() {
        List<String> happened = Scripts.play(2, """
        +0 account-enter s0 p2 0; +600 account-earn s0 p2 5; +0 outage-shutdown s0 p0 3; +3000 at-decision s1 p0 7
        +0 account-enter s0 p2 0; +0 account-erase s1 p2 60; +1000 view s0 p0 0
        """);
        assertThat(happened).anyMatch(it -> it.startsWith("s0 RECOVERED"));
    }

    @Test
    void anOpenIsNotSupersededByItsOwnRequest() {
        List<String> happened =
                Scripts.play(2, "+0 join s0 p0 0; +600 at-lock s1 p0 6; +0 join s1 p0 0; +9000 view s0 p0 0");
        assertThat(happened)
                .contains("s1 a write of TakeLock loses reply")
                .noneMatch(it -> it.contains("A newer request"));
    }

    @Test
    void aViewBehindAListingIsNotMisledByTheRowsThatWereListed() {
        List<String> happened =
                Scripts.play(2, "+0 account-view s1 p2 0;" + "+500 account-save s0 p2 1;".repeat(5) + """
        +1500 at-second-read s1 p0 8; +0 account-browse s1 p2 0; +0 account-view s1 p2 0; +60 account-save s0 p2 1
        """);
        assertThat(happened).anyMatch(it -> it.startsWith("s0 SAVED")).noneMatch(it -> it.contains("is damaged"));
    }

    @Test
    void aClockThatWentBackAndAheadWhileTheTakerCouldNotReadItRobsNobody() {
        Outcome outcome = Scenario.of(30005552).playing(Move.parseAll("""
        +0 join s0 p0 0; +0 join s2 p1 0; +486 store-clock-back s1 p1 54; +0 hop s4 p1 81; +235 join-wait s3 p0 8
        +504 join-wait s2 p0 70; +776 store-clock-ahead s0 p0 39; +941 dequeue s4 p1 45
        """)).record();

        Scripts.requireSound(outcome);
        assertThat(outcome.trace().lines())
                .anyMatch(it -> it.server().equals("s0") && it.text().equals("a read of Beat times out"));
    }

    @Test
    void whatCameBeforeALostTradeGoesToTheRecoveryFile() {
        List<String> happened = Scripts.play(2, """
                +0 join s0 p0 0; +0 join s0 p1 0; +600 lose-signals s1 p0 9; +0 steal s1 p1 0
                +300 change s0 p0 16; +0 trade s0 p0 0; +100 outage-shutdown s0 p0 20; +2000 view s1 p0 0
                """);
        assertThat(happened)
                .anyMatch(it -> it.contains("from a trade onwards"))
                .anyMatch(it -> it.startsWith("s0 RECOVERED"));
    }
}
