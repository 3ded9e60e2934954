package dev.savetick.internal.model.session;

import static dev.savetick.internal.model.Samples.BAD_DATA;
import static dev.savetick.internal.model.Samples.STORE_DOWN;
import static dev.savetick.internal.model.session.SaveTickets.Kind.GIFT;
import static dev.savetick.internal.model.session.SaveTickets.Kind.PIN;
import static dev.savetick.internal.model.session.SaveTickets.Kind.SAVE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.profile.Landing;
import dev.savetick.internal.model.session.SaveTickets.Outcome;
import dev.savetick.internal.model.session.SaveTickets.Settled;
import dev.savetick.internal.model.session.SaveTickets.Waiting;
import dev.savetick.outcome.Reason;
import org.junit.jupiter.api.Test;

class SaveTicketsTest {
    private final SaveTickets<String> one = SaveTickets.<String>none().add(SAVE, 1, 0, "save");
    private final SaveTickets<String> three = one.add(GIFT, 2, 0, "gift").add(PIN, 3, 0, "pin");

    @Test
    void savesMergeUntilOneHasBegun() {
        assertThat(one.add(SAVE, 2, 0, "next").waiting()).containsExactly(new Waiting<>(SAVE, 1, 2, "save"));
        assertThat(one.add(SAVE, 1, 1, "next").newest()).isEqualTo("save");
        assertThat(one.add(SAVE, 2, 1, "next").newest()).isEqualTo("next");
        assertThat(three.add(SAVE, 3, 0, "next").waiting()).hasSize(4);
    }

    @Test
    void aSaveEndsTheTicketsThatItCovers() {
        Settled<String> settled = three.saved(2);
        assertThat(settled.outcomes().map(Outcome::ticket)).containsExactly("save", "gift");
        assertThat(settled.outcomes()).allMatch(outcome -> outcome.failure() == null);
        assertThat(settled.left().waiting()).containsExactly(new Waiting<>(PIN, 3, 3, "pin"));
        assertThat(three.saved(3).left().waiting()).isEmpty();
    }

    @Test
    void anUnsavableValueSparesGiftsAndLaterChanges() {
        assertThat(three.unsavable(new Notice.Unsavable(2, BAD_DATA, 0)).outcomes())
                .containsExactly(new Outcome<>("save", BAD_DATA, Landing.NO));
        assertThat(three.unsavable(new Notice.Unsavable(2, BAD_DATA, 1)).outcomes())
                .isEmpty();
        assertThat(three.unsavable(new Notice.Unsavable(3, BAD_DATA, 0)).left().newest())
                .isEqualTo("gift");
    }

    @Test
    void aStalledStoreEndsOnlySavesAndLeavesThemInDoubt() {
        Problem why = new Problem(Reason.STORE_ERROR, "Not saved yet; the engine keeps trying. The store is down.");
        assertThat(three.stalled(STORE_DOWN).outcomes()).containsExactly(new Outcome<>("save", why, Landing.UNKNOWN));
    }

    @Test
    void theEndIsUnknownForWhatMayBeStored() {
        assertThat(three.ended(2, STORE_DOWN).outcomes().map(Outcome::landing))
                .containsExactly(Landing.UNKNOWN, Landing.UNKNOWN, Landing.NO);
    }
}
