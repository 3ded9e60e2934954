package dev.savetick.internal.simulator.players;

import dev.savetick.IfLocked;
import dev.savetick.OpenOptions;
import dev.savetick.Session;
import dev.savetick.Ticket;
import dev.savetick.internal.model.Moment;
import dev.savetick.internal.simulator.world.Action;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Move;
import dev.savetick.internal.simulator.world.Server;
import dev.savetick.internal.simulator.world.World;
import dev.savetick.outcome.Reason;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Players come, play and go. */
final class Visits {
    private static final int LARGE_VARIANTS = 4;
    private static final int MAX_WAITING_PINS = 16;

    private final Model model;
    private final World world;
    private final SessionEvents events;

    Visits(Model model, SessionEvents events) {
        this.events = events;
        this.model = model;
        world = model.world;
    }

    List<Action> actions() {
        return List.of(
                new Action("join", Action.Kind.OPENING, 12, move -> join(move, IfLocked.HAND_OVER, false)),
                Action.feature("join-wait", 2, move -> join(move, IfLocked.WAIT, false)),
                Action.feature("join-fail", 1, move -> join(move, IfLocked.FAIL, false)),
                Action.feature("join-throw-away", 1, move -> join(move, IfLocked.HAND_OVER, true)),
                Action.feature("steal", 2, move -> join(move, IfLocked.STEAL, false)),
                Action.feature("rejoin", 2, move -> model.onVisit(move, Visit::isWanted, this::rejoin)),
                Action.feature("hop", 3, this::hop),
                Action.basic("change", 24, move -> change(move, value -> earn(value, move.amount()))),
                Action.fault(
                        "grow",
                        2,
                        move -> change(move, value -> value.carrying(new Padding(move.amount() % LARGE_VARIANTS)))),
                Action.fault("spoil", 2, this::spoil),
                Action.basic("save", 8, move -> model.onVisit(move, Visit::isPlaying, this::save)),
                Action.feature("pin", 1, move -> model.onVisit(move, Visit::isPlaying, this::pin)),
                Action.basic("leave", 4, move -> model.onVisit(move, Visit::isWanted, this::leave)),
                Action.feature("discard", 1, move -> model.onVisit(move, Visit::isWanted, this::discard)));
    }

    Visit open(Server server, StoredHistory player, IfLocked ifLocked, boolean orThrowAway) {
        OpenOptions options = OpenOptions.defaults().ifLocked(ifLocked);
        Session<Player> session = model.profile(server, player).open(orThrowAway ? options.orThrowAway() : options);
        Visit visit = new Visit(model.request(server, player), session, ifLocked);
        player.visits.add(visit);
        player.contestedAt = world.now();
        events.joined(visit);
        if (ifLocked == IfLocked.STEAL) {
            server.steals(player.id, session);
        }
        boolean refusedAtOnce = server.hasBegunToClose();
        String what = "the open of " + player.key();
        server.watch(what, session.opened(), ticket -> {
            opened(visit, ticket);
            model.reasons.requireFounded(what, visit.request, ticket, reason -> model.reasons.befell(reason, visit));
            events.opened(visit, refusedAtOnce);
        });
        model.deadlines.expect(
                () -> what,
                visit.request,
                Bound.OPEN,
                () -> !session.opened().isPending(),
                () -> !visit.insists() && player.visits.stream().anyMatch(it -> it != visit && it.isPlaying()));
        // Once a session has ended, release() only returns the ticket.
        session.onEnd(reason -> watchRelease(visit));
        return visit;
    }

    void leave(Visit visit) {
        visit.left = true;
        watchRelease(visit);
    }

    /** A close names each profile whose changes it could not store. */
    void closed(Server server) {
        for (StoredHistory player : model.players) {
            Visit visit = player.visitAt(player.epochTakenBy.getOrDefault(server, -1L));
            if (visit != null && server.wasClosingAt(visit.overAt) && !visit.discarded) {
                world.require(
                        model.changeOf(visit.session.data()).stored
                                || Model.reportOf(server, player).findAny().isPresent(),
                        Invariant.OUTCOMES_ARE_TRUE,
                        () -> "The close left the changes of " + visit + " out of " + server.report() + ".");
            }
        }
    }

    void requireNothingDropped(Visit visit) {
        if (visit.loaded) {
            GameChange last = model.changeOf(visit.session.data());
            world.require(
                    last.stored || visit.mayLoseChanges(),
                    Invariant.NO_CHANGE_DROPPED,
                    () -> last + " of " + visit + " was never stored.");
        }
    }

    private void join(Move move, IfLocked ifLocked, boolean orThrowAway) {
        model.onServer(move, (server, player) -> open(server, player, ifLocked, orThrowAway));
    }

    private void rejoin(Visit visit) {
        leave(visit);
        open(visit.server, visit.player, IfLocked.HAND_OVER, false);
    }

    /** The old server hears of it up to a tenth of a second after the new one. */
    private void hop(Move move) {
        model.onVisit(move, Visit::isWanted, visit -> world.after(move.amount(), () -> leave(visit)));
        join(move, IfLocked.HAND_OVER, false);
    }

    private void change(Move move, UnaryOperator<Player> how) {
        model.onVisit(move, Visit::isPlaying, visit -> {
            GameChange change = model.changeOf(visit.session.update(value -> model.did(visit, how.apply(value))));
            model.deadlines.expect(
                    () -> "the autosave of " + visit,
                    visit.request,
                    Bound.AUTOSAVE,
                    () -> change.stored || !visit.canSave(),
                    () -> false);
        });
    }

    /** Small amounts find a unique item, and odd ones also mend a profile that cannot be saved. */
    private Player earn(Player value, int amount) {
        boolean mends = value.padding().equals(Padding.UNSAVABLE) && amount % 2 == 1;
        Player richer =
                value.minting(amount < 15 ? Map.of(model.freshName("item"), 1L) : Map.of(Player.COINS, (long) amount));
        return mends ? richer.carrying(Padding.NONE) : richer;
    }

    private void spoil(Move move) {
        model.onVisit(move, Visit::isPlaying, visit -> visit.spoiled = true);
        change(move, value -> value.carrying(Padding.UNSAVABLE));
    }

    private void discard(Visit visit) {
        visit.discarded = true;
        visit.session.releaseWithoutSaving();
        leave(visit);
    }

    private void watchRelease(Visit visit) {
        if (visit.endedAt == Moment.NEVER) {
            visit.endedAt = world.now();
            visit.player.contestedAt = world.now();
            String what = "the release of " + visit.player.key();
            model.commit(what, List.of(visit), Bound.SAVE, visit.session.release(), reason -> false, ticket -> {
                visit.overAt = world.now();
                visit.player.contestedAt = world.now();
                released(visit, ticket);
                events.released(visit, ticket);
                requireOver(visit);
            });
        }
    }

    /** A game may keep a session for too long. */
    private void requireOver(Visit visit) {
        Session<Player> session = visit.session;
        world.require(
                !session.tryUpdate(value -> Player.NEW)
                        && Stream.of(session.save(), session.pin("late"))
                                .allMatch(it -> it.failure()
                                        .filter(why -> why.reason() == Reason.NOT_OPEN)
                                        .isPresent()),
                Invariant.OUTCOMES_ARE_TRUE,
                () -> visit + " is over, and still takes a change, a save or a pin.");
    }

    private void save(Visit visit) {
        Player value = visit.session.data();
        String what = "the save of " + visit.player.key();
        model.commit(what, List.of(visit), Bound.SAVE, visit.session.save(), reason -> false, done -> {
            model.told(what, done, value, Invariant.ACKNOWLEDGED_IS_KEPT);
            if (done.status() == Ticket.Status.FAILED) {
                ruleOut(visit, value, done.failure().orElseThrow().reason());
            }
        });
    }

    /** A save that failed had no effect. That rules its change out, unless an earlier save may have held the same one. */
    private void ruleOut(Visit visit, Player value, Reason reason) {
        GameChange change = model.changeOf(value);
        boolean alone = change.maker == visit
                && change.value.equals(value)
                && !change.pinned
                && visit.player.sentMessages.stream()
                        .noneMatch(it -> it.reported && it.kind == SentMessage.Kind.BAD_EDIT);
        // A value that cannot be saved may be mended, and the mended one builds on it.
        if (alone && reason != Reason.UNSAVABLE) {
            world.require(
                    !change.stored,
                    Invariant.OUTCOMES_ARE_TRUE,
                    () -> "The save of " + visit + " was reported as failed, but " + change + " is in the store.");
            change.ruledOutBy = "a save that was reported as failed";
        }
    }

    private void pin(Visit visit) {
        Player value = visit.session.data();
        String what = "the pin of " + visit.player.key();
        model.changeOf(value).pinned = true;
        boolean manyWait = visit.server.unfinished().size() >= MAX_WAITING_PINS / 2;
        model.commit(
                what,
                List.of(visit),
                Bound.SAVE,
                visit.session.pin("kept"),
                reason -> reason == Reason.FULL && manyWait,
                done -> {
                    model.told(what, done, value, Invariant.ACKNOWLEDGED_IS_KEPT);
                    model.deadlines.sealedSaveEnded();
                });
    }

    private void opened(Visit visit, Ticket<Session<Player>> ticket) {
        visit.loaded = ticket.status() == Ticket.Status.DONE;
        if (!visit.loaded || visit.session.isThrowAway()) {
            return;
        }
        // An engine runs one session of a key at a time, so the last lock that it took is this one's.
        visit.epoch = visit.player.epochTakenBy.getOrDefault(visit.server, 0L);
        visit.player.contestedAt = world.now();
        world.require(visit.epoch != 0, Invariant.ONE_WRITER, () -> visit + " was opened without a lock.");
        visit.player.sentMessages.forEach(sent -> model.expectDelivery(visit, sent));
        Player stored = visit.player.storedAtEpoch.getOrDefault(visit.epoch, Player.NEW);
        Player value = visit.session.data();
        model.requireMessagesOnce(visit.player, value);
        world.require(
                model.isBasePlusMessages(stored, value)
                        || visit.player.storedAfterErasureOf(visit.epoch).anyMatch(value::equals),
                value.mark() == 0 ? Invariant.UNREADABLE_IS_KEPT : Invariant.REALLY_WRITTEN,
                () -> visit + " was loaded as " + value + ", but the store held " + stored + ".");
        for (SentMessage sent : visit.player.sentMessages) {
            boolean due = sent.isOwed()
                    && sent.confirmedAt < visit.request.at()
                    && sent.withdrawal == SentMessage.Withdrawal.NONE;
            boolean stillHolds = !visit.player.seizedEpochs.contains(visit.epoch);
            world.require(
                    !due || !stillHolds || value.mail().contains(sent.name()),
                    Invariant.EXACTLY_ONCE,
                    () -> visit + " was opened without " + sent + ".");
        }
    }

    private void released(Visit visit, Ticket<Void> ticket) {
        if (!visit.loaded || visit.discarded || visit.session.isThrowAway()) {
            return;
        }
        Player value = visit.session.data();
        model.told("the release of " + visit, ticket, value, Invariant.ACKNOWLEDGED_IS_KEPT);
        GameChange last = model.changeOf(value);
        if (ticket.status() == Ticket.Status.FAILED && !last.stored) {
            last.ruledOutBy = "a release that was reported as failed";
            requireNothingDropped(visit);
        }
    }
}
