package dev.savetick.internal.engine.session;

import dev.savetick.internal.engine.loop.Dispatcher;
import dev.savetick.internal.engine.loop.Loop;
import dev.savetick.internal.engine.loop.LoopTicket;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.Reply;
import dev.savetick.internal.model.Result;
import dev.savetick.internal.model.profile.Landing;
import dev.savetick.internal.model.session.SessionResult;
import dev.savetick.internal.model.session.Snapshot;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A sealed bond. Each member walks through its own states, and their commits meet here: they go to the store together
 * once all have arrived, or are all turned away once one member cannot come.
 */
final class JointSave {
    final Snapshot.Joint joint;
    private final Loop loop;
    private final List<LoopTicket<Void>> tickets;
    private final List<Dispatcher.Request> arrived = new ArrayList<>();
    private SessionResult.@Nullable PartnerLost broken;
    private boolean sent;
    private int savedMembers;

    JointSave(Loop loop, Snapshot.Joint joint, List<LoopTicket<Void>> tickets) {
        this.loop = loop;
        this.joint = joint;
        this.tickets = tickets;
    }

    boolean isBroken() {
        return broken != null;
    }

    void arrive(Dispatcher.Request request) {
        arrived.add(request);
        if (broken != null) {
            turnAway(broken);
        } else if (arrived.size() == joint.size()) {
            sent = true;
            loop.runTogether(List.copyOf(arrived));
            arrived.clear();
        }
    }

    /** The tickets wait for the last member, so that whoever sees them done also sees every session as saved. */
    void memberSaved() {
        if (++savedMembers == joint.size()) {
            succeed();
        }
    }

    /** {@code recoverable} says that a recovery file may yet commit it. */
    void abandon(Problem why, Landing landing, boolean recoverable) {
        if (savedMembers > 0) {
            succeed();
        } else if (broken == null) {
            broken = new SessionResult.PartnerLost(why, sent || recoverable ? landing : Landing.NO);
            Landing told = broken.landing();
            tickets.forEach(ticket -> ticket.fail(why, told));
            turnAway(broken);
        }
    }

    private void succeed() {
        tickets.forEach(ticket -> ticket.succeed(null));
    }

    private void turnAway(Result result) {
        arrived.forEach(
                request -> request.entry().reply(new Reply(request.order().jobId(), result)));
        arrived.clear();
    }
}
