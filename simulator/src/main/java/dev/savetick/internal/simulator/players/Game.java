package dev.savetick.internal.simulator.players;

import dev.savetick.Event;
import dev.savetick.IfLocked;
import dev.savetick.Ticket;
import dev.savetick.internal.jobs.format.HeaderRows;
import dev.savetick.internal.model.Moment;
import dev.savetick.internal.model.profile.Holder;
import dev.savetick.internal.simulator.world.Action;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Landed;
import dev.savetick.internal.simulator.world.Machine;
import dev.savetick.internal.simulator.world.RunningJob;
import dev.savetick.internal.simulator.world.Server;
import dev.savetick.internal.simulator.world.Workload;
import dev.savetick.internal.simulator.world.World;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The workload of sessions and the economy. */
public final class Game implements Workload {
    /** The first round fences off what dead servers left on the wire; the second collects the gifts among that. */
    private static final int AUDIT_ROUNDS = 2;

    private final Model model;
    private final Referee referee;
    private final SessionEvents events;
    private final Visits visits;
    private final Priorities priorities;
    private final List<StoredHistory> toAudit = new ArrayList<>();
    private final List<Visit> audits = new ArrayList<>();
    private int auditRounds;

    public Game(World world) {
        model = new Model(world);
        referee = new Referee(model);
        events = new SessionEvents(model);
        visits = new Visits(model, events);
        priorities = new Priorities(model);
    }

    @Override
    public List<Action> actions() {
        return Stream.of(
                        visits.actions(),
                        new Views(model).actions(),
                        new Messaging(model).actions(),
                        new Market(model, visits).actions(),
                        new Support(model, referee).actions())
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public void begun(RunningJob job) {
        priorities.begun(job);
    }

    @Override
    public void landed(Landed write) {
        referee.landed(write);
    }

    @Override
    public void event(Server server, Event event) {
        events.event(server, event);
    }

    @Override
    public void afterTick(Server server) {
        events.afterTick(server);
        model.deadlines.afterTick(server);
    }

    @Override
    public void closed(Server server) {
        visits.closed(server);
    }

    /** Everybody leaves. Then each player comes back once, which must find every profile usable and its messages applied. */
    @Override
    public boolean windDown() {
        model.players.forEach(player -> player.visits.stream()
                .filter(auditRounds == 0 ? Visit::isWanted : Visit::isPlaying)
                .forEach(visits::leave));
        toAudit.removeIf(player -> audits.stream()
                .anyMatch(it -> it.player == player
                        && it.loaded
                        && it.overAt != Moment.NEVER
                        && it.session.release().status() == Ticket.Status.DONE));
        if (model.world.machines().stream()
                .anyMatch(machine -> !machine.start().unfinished().isEmpty())) {
            return false;
        }
        audits.clear();
        while (toAudit.isEmpty() && auditRounds < AUDIT_ROUNDS) {
            boolean first = auditRounds++ == 0;
            model.players.stream()
                    .filter(it -> (first && !it.visits.isEmpty())
                            || it.sentMessages.stream().anyMatch(SentMessage::isOwed))
                    .forEach(toAudit::add);
        }
        toAudit.forEach(this::audit);
        return toAudit.isEmpty();
    }

    @Override
    public void verify() {
        for (StoredHistory player : model.players) {
            player.visits.forEach(visits::requireNothingDropped);
            referee.requireHistoryIntact(player);
            player.sentMessages.forEach(sent -> model.world.require(
                    !sent.isOwed(), Invariant.EXACTLY_ONCE, () -> sent + " was sent, and never applied."));
            Holder holder =
                    HeaderRows.get(model.world.database().inspect(), player.id).holder();
            model.world.require(
                    holder == null || player.visits.isEmpty(),
                    Invariant.SETTLES,
                    () -> player.key() + " is still locked by " + holder + ".");
        }
    }

    private void audit(StoredHistory player) {
        List<Machine> machines = model.world.machines();
        Server server =
                machines.get(model.world.random().nextInt(machines.size())).start();
        audits.add(visits.open(server, player, IfLocked.HAND_OVER, false));
    }
}
