package dev.savetick.internal.drill;

import static dev.savetick.internal.drill.Finding.Kind.DUPLICATED;
import static dev.savetick.internal.drill.Finding.Kind.LOST;
import static dev.savetick.internal.drill.Finding.Kind.PHANTOM;
import static dev.savetick.internal.drill.Finding.Kind.TORN;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LogbookTest {
    private static final List<String> NONE = List.of();
    private static final List<String> TRADE = List.of("trade-1");

    private final Logbook logbook = new Logbook();

    @Test
    void anAcknowledgedTradeMustBeOnBothSidesOnce() {
        hear("TRY trade-1 a b", "DONE trade-1");

        assertThat(check(TRADE, TRADE)).isEmpty();
        assertThat(check(TRADE, NONE)).containsExactly(LOST);
        assertThat(check(NONE, NONE)).containsExactly(LOST);
        assertThat(check(TRADE, List.of("trade-1", "trade-1"))).containsExactly(DUPLICATED);
    }

    @Test
    void anUnansweredTradeMayBeStoredWholeOrNotAtAll() {
        hear("TRY trade-1 a b");

        assertThat(check(TRADE, TRADE)).isEmpty();
        assertThat(check(NONE, NONE)).isEmpty();
        assertThat(check(NONE, TRADE)).containsExactly(TORN);
    }

    @Test
    void whatFailedMustNotBeStoredUnlessAnotherAttemptMayHaveLanded() {
        hear("TRY message-1 a", "FAILED message-1");
        assertThat(check(List.of("message-1"), NONE)).containsExactly(PHANTOM);

        hear("TRY message-1 a");
        assertThat(check(List.of("message-1"), NONE)).isEmpty();
    }

    @Test
    void aMarkThatNobodyMadeOrThatIsInTheWrongProfileIsAPhantom() {
        hear("TRY save-1 a", "DONE save-1");

        assertThat(check(List.of("save-1"), List.of("save-1"))).containsExactly(PHANTOM);
        assertThat(check(List.of("save-1"), List.of("save-2"))).containsExactly(PHANTOM);
    }

    @Test
    void aReceiptMayBeRepeatedButGrantedOnlyOnce() {
        hear("TRY purchase-1 a", "GRANTED purchase-1", "TRY purchase-1 a", "DONE purchase-1");
        assertThat(check(List.of("purchase-1"), NONE)).isEmpty();

        hear("TRY purchase-1 a", "GRANTED purchase-1");
        assertThat(check(List.of("purchase-1"), NONE)).containsExactly(DUPLICATED);
        assertThat(logbook.acknowledged()).isEqualTo(Map.of("purchase", 1L));
    }

    @Test
    void unsavedWorkMustBeStoredOnceItWasRecoveredUnlessItWasKeptAside() {
        hear("TRY unsaved-1 a", "TRY unsaved-10 b");
        assertThat(check(NONE, NONE)).isEmpty();

        logbook.requireUnsavedWork("{\"marks\":[\"unsaved-10\"]}");
        assertThat(check(List.of("unsaved-1"), NONE)).isEmpty();
        assertThat(check(NONE, NONE)).containsExactly(LOST);
    }

    private void hear(String... lines) {
        Stream.of(lines).map(Line::parse).forEach(logbook::hear);
    }

    private List<Finding.Kind> check(List<String> a, List<String> b) {
        return logbook.check(Map.of("a", a, "b", b)).stream().map(Finding::kind).toList();
    }
}
