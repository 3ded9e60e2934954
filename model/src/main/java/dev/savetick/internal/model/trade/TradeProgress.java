package dev.savetick.internal.model.trade;

import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.profile.Landing;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.model.session.SessionResult;
import dev.savetick.outcome.Reason;
import org.jspecify.annotations.Nullable;

/**
 * How far the sessions of a sealed trade have come. Each walks through its own states. Their commits go to the store
 * together once all have arrived, or are all turned away once one of them cannot come.
 *
 * @param arrivals counts the commits that have arrived, retries included
 * @param done whether the trade's tickets succeed
 * @param lost why they fail
 */
public record TradeProgress(
        int members, int arrivals, int saved, boolean done, SessionResult.@Nullable PartnerLost lost) {
    public static TradeProgress of(int members) {
        return new TradeProgress(members, 0, 0, false, null);
    }

    public TradeProgress arrived() {
        return new TradeProgress(members, arrivals + 1, saved, done, lost);
    }

    /** Whether the commit that arrived last was the one that the others waited for. */
    public boolean isReadyToCommit() {
        return lost == null && arrivals % members == 0;
    }

    /** The tickets wait for the last member, so that whoever sees them done also sees every session as saved. */
    public TradeProgress memberSaved() {
        return new TradeProgress(members, arrivals, saved + 1, done || saved + 1 == members, lost);
    }

    /**
     * A member will save no more. One member's save proves the whole write, and one that was never sent has not landed.
     *
     * @param recoverable whether a recovery file may yet commit the trade
     */
    public TradeProgress abandoned(ProfileId member, Problem cause, Landing landing, boolean recoverable) {
        if (saved > 0 || lost != null) {
            return new TradeProgress(members, arrivals, saved, saved > 0, lost);
        }
        Problem why = recoverable || cause.reason() == Reason.TRADE_LOST
                ? cause
                : new Problem(Reason.TRADE_LOST, "A trade with " + member + " was lost. " + cause.message());
        Landing told = arrivals >= members || recoverable ? landing : Landing.NO;
        return new TradeProgress(members, arrivals, saved, false, new SessionResult.PartnerLost(why, told));
    }
}
