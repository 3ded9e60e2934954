package dev.savetick.internal.engine.trade;

import dev.savetick.internal.engine.loop.Dispatcher;
import dev.savetick.internal.engine.loop.Loop;
import dev.savetick.internal.engine.loop.LoopTicket;
import dev.savetick.internal.model.Reply;
import dev.savetick.internal.model.session.SessionResult;
import dev.savetick.internal.model.session.Snapshot;
import dev.savetick.internal.model.trade.TradeProgress;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** Where the commits of a sealed trade meet. It carries out what its {@link TradeProgress} decides. */
final class TradeCommit {
    private final Loop loop;
    private final Snapshot.SealedTrade trade;
    private final List<LoopTicket<Void>> tickets;
    private final List<Dispatcher.Request> arrived = new ArrayList<>();
    private TradeProgress progress;

    TradeCommit(Loop loop, Snapshot.SealedTrade trade, List<LoopTicket<Void>> tickets) {
        this.loop = loop;
        this.trade = trade;
        this.tickets = tickets;
        progress = TradeProgress.of(trade.size());
    }

    Snapshot.SealedTrade trade() {
        return trade;
    }

    boolean isLost() {
        return progress.lost() != null;
    }

    void arrive(Dispatcher.Request commit) {
        arrived.add(commit);
        change(TradeProgress::arrived);
        if (progress.isReadyToCommit()) {
            loop.runTogether(List.copyOf(arrived));
            arrived.clear();
        }
    }

    void change(UnaryOperator<TradeProgress> transition) {
        progress = transition.apply(progress);
        SessionResult.PartnerLost lost = progress.lost();
        if (lost != null) {
            tickets.forEach(ticket -> ticket.fail(lost.why(), lost.landing()));
            arrived.forEach(
                    commit -> commit.entry().reply(new Reply(commit.order().jobId(), lost)));
            arrived.clear();
        } else if (progress.done()) {
            tickets.forEach(ticket -> ticket.succeed(null));
        }
    }
}
