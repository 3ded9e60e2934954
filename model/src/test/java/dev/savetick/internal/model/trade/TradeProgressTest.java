package dev.savetick.internal.model.trade;

import static dev.savetick.internal.model.Samples.STORE_DOWN;
import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.profile.Landing;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.model.session.SessionResult.PartnerLost;
import dev.savetick.outcome.Reason;
import org.junit.jupiter.api.Test;

class TradeProgressTest {
    private static final ProfileId ANN = new ProfileId(ProfileId.Space.PROFILE, "players", "", "ann");
    private static final Problem LOST =
            new Problem(Reason.TRADE_LOST, "A trade with players \"ann\" was lost. The store is down.");

    private final TradeProgress waiting = TradeProgress.of(2).arrived();
    private final TradeProgress sent = waiting.arrived();

    @Test
    void everyAttemptWaitsForAllMembers() {
        assertThat(waiting.isReadyToCommit()).isFalse();
        assertThat(sent.isReadyToCommit()).isTrue();
        assertThat(sent.arrived().isReadyToCommit()).isFalse();
        assertThat(sent.arrived().arrived().isReadyToCommit()).isTrue();
    }

    @Test
    void itIsDoneWhenTheLastMemberIsSaved() {
        assertThat(sent.memberSaved()).isEqualTo(new TradeProgress(2, 2, 1, false, null));
        assertThat(sent.memberSaved().memberSaved()).isEqualTo(new TradeProgress(2, 2, 2, true, null));
    }

    @Test
    void oneMembersSaveProvesTheTrade() {
        TradeProgress abandoned = sent.memberSaved().abandoned(ANN, STORE_DOWN, Landing.UNKNOWN, false);
        assertThat(abandoned).isEqualTo(new TradeProgress(2, 2, 1, true, null));
    }

    @Test
    void onlyATradeThatWasSentOrCanBeRecoveredMayHaveLanded() {
        assertThat(waiting.abandoned(ANN, STORE_DOWN, Landing.UNKNOWN, false).lost())
                .isEqualTo(new PartnerLost(LOST, Landing.NO));
        assertThat(sent.abandoned(ANN, STORE_DOWN, Landing.UNKNOWN, false).lost())
                .isEqualTo(new PartnerLost(LOST, Landing.UNKNOWN));
        assertThat(waiting.abandoned(ANN, STORE_DOWN, Landing.UNKNOWN, true).lost())
                .isEqualTo(new PartnerLost(STORE_DOWN, Landing.UNKNOWN));
    }

    @Test
    void aLostTradeKeepsItsFirstCauseAndIsNeverSent() {
        TradeProgress lost = waiting.abandoned(ANN, LOST, Landing.NO, false);
        assertThat(lost).isEqualTo(new TradeProgress(2, 1, 0, false, new PartnerLost(LOST, Landing.NO)));
        assertThat(lost.abandoned(ANN, STORE_DOWN, Landing.UNKNOWN, true)).isEqualTo(lost);
        assertThat(lost.arrived().isReadyToCommit()).isFalse();
    }
}
