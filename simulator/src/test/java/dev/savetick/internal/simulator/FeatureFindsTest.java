package dev.savetick.internal.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.internal.simulator.world.Move;
import dev.savetick.internal.simulator.world.Trace;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Faults of the engine that the preludes found, each reduced to a script that failed before its fix. */
class FeatureFindsTest {
    @Test
    void theLastVersionOfADayIsKeptThoughItsHourGoesOn() {
        List<String> happened =
                Scripts.play(1, """
                +0 midnight-nears s0 p0 0; +3000 account-save s0 p2 1; +500 midnight-nears s0 p0 0
                """ + "+3000 account-save s0 p2 2; " + "+500 account-save s0 p2 3;".repeat(6));
        assertThat(happened)
                .filteredOn(it -> it.endsWith("The save of accounts \"ann\" is DONE"))
                .hasSize(8);
    }

    @Test
    void aLostHeaderMakesNeitherAViewNorADocumentLookNew() {
        assertThat(Scripts.play(1, "+0 lose-row s0 p0 0")).contains("s0 lose-row 0");
    }

    @Test
    void aRestoredVersionStaysWhileItIsRecent() {
        List<String> happened = Scripts.play(1, "+500 account-save s0 p2 1;".repeat(5) + """
                +500 account-restore s0 p2 0; +1000 days-pass s0 p0 2; +3000 account-save s0 p2 2
                +500 account-save s0 p2 3; +500 days-pass s0 p0 99; +3000 account-save s0 p2 4
                +500 month-passes s0 p0 99; +3000 account-save s0 p2 5
                +500 days-pass s0 p0 2; +3000 account-save s0 p2 6; +500 account-earn s0 p2 6
                """);
        assertThat(happened).contains("s0 The restore of accounts \"ann\" is DONE");
    }

    @Test
    void aLockThatIsLeftInADamagedHeaderIsHandedOverOnceThatIsMended() {
        List<String> happened = Scripts.play(2, """
                +0 account-save s0 p2 1; +1000 lose-reply s0 p0 0; +0 account-save s0 p2 2; +110 account-damage s0 p2 0
                +1000 account-mend s0 p0 0; +0 account-enter s1 p2 0; +2000 view s0 p0 0
                """);
        assertThat(happened.subList(0, happened.indexOf("s0 view 0")))
                .anyMatch(it -> it.startsWith("s0 SAVE_FAILED") && it.contains("deleted or damaged"))
                .noneMatch(it -> it.contains("The lock was taken"))
                .contains("s1 The open of accounts \"ann\" is DONE");
    }

    @Test
    void aFragmentOutlivesItsRemovedVersionWhileTheCurrentOneCannotBeRead() {
        Outcome outcome =
                Scenario.of(10127899).calmed().playing(Move.parseAll("""
        +732 account-pack s0 p0 74; +828 account-save s0 p0 41; +193 account-return s1 p0 19
        +542 account-unkeep s0 p0 79
        """)).record();

        Scripts.requireSound(outcome);
        assertThat(outcome.trace().lines())
                .extracting(Trace.Line::text)
                .anyMatch(it -> it.startsWith("DAMAGED"))
                .contains("The removal of accounts \"bob\" is DONE");
    }

    @Test
    void aListThatSharesItsWriteWithAPinNeedNotShowAnotherServersPin() {
        List<String> happened =
                Scripts.play(2, "+500 account-save s0 p2 1;".repeat(4) + """
        +1000 at-decision s0 p0 8; +0 account-pin s0 p2 0; +0 account-browse s0 p2 0; +100 account-pin s1 p2 0
        """.repeat(4) + "+1000 view s0 p0 0");

        assertThat(happened)
                .contains(
                        "s0 struck at-decision",
                        "s1 The pin of accounts \"ann\" is DONE",
                        "s0 The list of accounts \"ann\" is DONE");
    }

    @Test
    void twoServersMayRemoveADocumentAtOnce() {
        List<String> happened = Scripts.play(2, """
        +0 account-document s0 p0 77; +1000 at-decision s0 p0 8; +0 account-document s0 p0 80
        +60 account-document s1 p0 70; +150 account-document s1 p0 52; +1000 view s0 p0 0
        """);

        assertThat(happened)
                .contains("s0 struck at-decision")
                .filteredOn(it -> it.endsWith("\"ann\" is DONE"))
                .hasSize(4);
    }
}
