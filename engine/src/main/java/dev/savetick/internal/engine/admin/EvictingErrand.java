package dev.savetick.internal.engine.admin;

import dev.savetick.Ticket;
import dev.savetick.internal.engine.loop.Errand;
import dev.savetick.internal.engine.loop.LoopTicket;
import dev.savetick.internal.engine.session.Sessions;
import dev.savetick.internal.jobs.job.Operation;
import dev.savetick.internal.model.Moment;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.profile.Landing;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.model.session.LockMode;
import dev.savetick.outcome.Reason;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Repeats an operation that needs keys which nobody holds, and ends in between the sessions whose keys it returns. */
final class EvictingErrand<R> extends Errand<R> {
    private static final int EVICTIONS = 3;

    private final Sessions sessions;
    private final ProfileId lane;
    private final LockMode mode;
    private final Operation<List<ProfileId>> attempt;
    private final IntFunction<@Nullable R> result;
    private LoopTicket<List<ProfileId>> tried;
    private List<LoopTicket<Void>> ending = List.of();
    private int evictions;

    private EvictingErrand(
            Sessions sessions,
            ProfileId lane,
            LockMode mode,
            Operation<List<ProfileId>> attempt,
            IntFunction<@Nullable R> result) {
        super(sessions.loop());
        this.sessions = sessions;
        this.lane = lane;
        this.mode = mode;
        this.attempt = attempt;
        this.result = result;
        tried = sessions.operations().submit(lane, attempt);
    }

    /** Any thread. {@code result} is given the number of evictions. */
    static <R> Ticket<R> start(
            Sessions sessions,
            ProfileId lane,
            LockMode mode,
            Operation<List<ProfileId>> attempt,
            IntFunction<@Nullable R> result) {
        EvictingErrand<R> errand = new EvictingErrand<>(sessions, lane, mode, attempt, result);
        LoopTicket<List<ProfileId>> first = errand.tried;
        Ticket<R> ticket = errand.start();
        first.waking(errand);
        return ticket;
    }

    @Override
    protected long advance(Moment moment) {
        if (tried.isPending() || ending.stream().anyMatch(Ticket::isPending)) {
            return Moment.NEVER;
        } else if (!ending.isEmpty()) {
            ending = List.of();
            evictions++;
            tried = sessions.operations().submit(lane, attempt).waking(this);
        } else if (tried.status() != Ticket.Status.DONE) {
            ticket.failLike(tried);
        } else if (tried.value().isEmpty()) {
            ticket.succeed(result.apply(evictions));
        } else if (evictions == EVICTIONS) {
            ticket.fail(new Problem(
                    Reason.LOCKED,
                    tried.value().get(0)
                            + " is still held: its server does not let go, or the player keeps coming back."));
        } else {
            ending = tried.value().stream()
                    .map(id -> Eviction.of(sessions, id, mode).waking(this))
                    .toList();
        }
        return Moment.NEVER;
    }

    @Override
    protected Landing landing() {
        return Landing.UNKNOWN;
    }
}
