package dev.savetick.internal.model.session;

import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.internal.model.profile.Holder;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class TermsTest {
    @Property(seed = "1", tries = 200)
    void theNextSlotIsAheadByAtMostOnePeriodAndSlotsAreAPeriodApart(
            @ForAll int now, @ForAll @IntRange(max = Terms.SLOTS - 1) int session) {
        Terms terms = ofSession(session);
        long slot = terms.nextAutosave(now);

        assertThat(slot - now).isBetween(1L, 60_000L);
        assertThat(terms.nextAutosave(slot)).isEqualTo(slot + 60_000);
    }

    @Test
    void aSlotIsItsShareOfThePeriod() {
        assertThat(ofSession(256).nextAutosave(0)).isEqualTo(15_000);
        assertThat(ofSession(512).nextAutosave(0)).isEqualTo(30_000);
    }

    private static Terms ofSession(long session) {
        return Scene.terms(LockMode.WAIT, new Holder(1, session, "lobby"));
    }
}
