package dev.savetick.internal.engine.admin;

import dev.savetick.Ticket;
import dev.savetick.internal.engine.loop.Errand;
import dev.savetick.internal.engine.loop.LoopTicket;
import dev.savetick.internal.engine.operation.Operations;
import dev.savetick.internal.jobs.feature.everyone.Crowd;
import dev.savetick.internal.jobs.feature.everyone.IndexFill;
import dev.savetick.internal.jobs.feature.everyone.Task;
import dev.savetick.internal.jobs.feature.everyone.Walk;
import dev.savetick.internal.jobs.feature.index.IndexDefinition;
import dev.savetick.internal.jobs.feature.index.Indexes;
import dev.savetick.internal.jobs.job.Operation;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.Moment;
import dev.savetick.internal.model.profile.Landing;
import dev.savetick.internal.model.profile.ProfileId;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Adds an index and fills it. The holders of a batch's keys get one lease in which to enter them. */
final class IndexErrand extends Errand<Void> {
    private static final long LOOK_AGAIN_MILLIS = 100;

    /** {@code held} are the keys of the last batch that still wait for their {@code holders}. */
    private record Position(IndexDefinition index, Range rest, List<ProfileId> held, Set<Long> holders) {}

    private final Operations operations;
    private final Crowd crowd;
    private LoopTicket<Position> step;
    private Set<Long> silent = Set.of();
    private long waitingSince = Moment.NEVER;
    private long lookAt = Moment.NEVER;

    private IndexErrand(Operations operations, Crowd crowd, Operation<Position> first) {
        super(operations.loop());
        this.operations = operations;
        this.crowd = crowd;
        step = operations.read(Indexes.key(crowd.store()), first);
    }

    /** Any thread. */
    static Ticket<Void> start(Operations operations, String store, String name, String path, boolean ignoreCase) {
        Crowd crowd = new Crowd(ProfileId.Space.PROFILE, store, null, null);
        IndexErrand errand = new IndexErrand(
                operations,
                crowd,
                transaction -> new Position(
                        Indexes.add(transaction, store, name, path, ignoreCase),
                        crowd.start(transaction),
                        List.of(),
                        Set.of()));
        LoopTicket<Position> first = errand.step;
        Ticket<Void> ticket = errand.start();
        first.waking(errand);
        return ticket;
    }

    @Override
    protected long advance(Moment moment) {
        if (step.isPending()) {
            return Moment.NEVER;
        } else if (step.status() != Ticket.Status.DONE) {
            ticket.failLike(step);
            return Moment.NEVER;
        }
        Position at = step.value();
        if (at.index.isComplete()) {
            ticket.succeed(null);
            return Moment.NEVER;
        }
        waitingSince = at.held.isEmpty() ? Moment.NEVER : Math.min(waitingSince, moment.now());
        lookAt = at.held.isEmpty() || silent.containsAll(at.holders)
                ? moment.now()
                : Math.min(lookAt, moment.now() + LOOK_AGAIN_MILLIS);
        if (moment.now() < lookAt) {
            return lookAt;
        }
        if (!at.held.isEmpty() && moment.now() - waitingSince >= loop.settings().leaseMillis()) {
            silent = Stream.concat(silent.stream(), at.holders.stream()).collect(Collectors.toUnmodifiableSet());
            waitingSince = moment.now();
        }
        IndexFill fill = new IndexFill(at.index, silent);
        lookAt = Moment.NEVER;
        step = operations
                .read(this, transaction -> next(transaction, crowd, at, fill))
                .waking(this);
        return Moment.NEVER;
    }

    @Override
    protected Landing landing() {
        return Landing.UNKNOWN;
    }

    private static Position next(Transaction transaction, Crowd crowd, Position at, IndexFill fill) {
        Indexes.get(transaction, crowd.store()).require(at.index);
        if (at.held.isEmpty() && at.rest.isEmpty()) {
            Indexes.complete(transaction, crowd.store(), at.index);
            return new Position(at.index.completed(), at.rest, List.of(), Set.of());
        }
        Walk walk = at.held.isEmpty()
                ? Walk.next(transaction, crowd, at.rest, fill)
                : new Walk(Walk.visit(transaction, at.held, fill), at.rest, 0);
        List<ProfileId> held = Stream.concat(
                        walk.outcomes().stream()
                                .filter(it -> it.fate() == Task.Fate.HELD)
                                .map(Task.Outcome::id),
                        at.held.stream().skip(walk.outcomes().size()))
                .toList();
        return new Position(at.index, walk.rest(), held, IndexFill.holdersOf(transaction, held));
    }
}
