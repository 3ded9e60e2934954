package dev.savetick.internal.simulator.players;

import dev.savetick.IfLocked;
import dev.savetick.SavetickException;
import dev.savetick.Ticket;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Server;
import dev.savetick.internal.simulator.world.World;
import dev.savetick.outcome.Reason;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Whether the reason that an engine gives for a failure or an end really arose, by what the players did and suffered. */
final class Reasons {
    private final World world;

    Reasons(World world) {
        this.world = world;
    }

    /** {@code own} knows the reasons that are particular to the call. */
    void requireFounded(String what, Request request, Ticket<?> ticket, Predicate<Reason> own) {
        Reason reason = ticket.failure().map(SavetickException::reason).orElse(null);
        if (reason != null) {
            world.require(
                    own.test(reason) || arose(reason, request),
                    reason == Reason.DAMAGED ? Invariant.ACKNOWLEDGED_IS_KEPT : Invariant.OUTCOMES_ARE_TRUE,
                    () -> "Nothing gave cause for " + reason + ", but " + what + " is " + ticket);
            if (reason == Reason.STORE_ERROR) {
                world.require(
                        ticket.status() == Ticket.Status.UNKNOWN
                                || request.server().metRefusal()
                                || arose(Reason.TIMED_OUT, request),
                        Invariant.OUTCOMES_ARE_TRUE,
                        () -> "There was time to try again, but " + what + " is " + ticket);
                world.require(
                        String.valueOf(ticket.failure().orElseThrow().getMessage())
                                .contains("The simulated"),
                        Invariant.HOST_IS_TOLD_THE_TRUTH,
                        () -> "The store's own words are missing: " + what + " is " + ticket);
            }
        }
    }

    /** For a call that makes one write, whose outcome only a store error, a timeout or a close can hide. */
    void requireKnown(String what, Request request, Ticket<?> ticket) {
        Server server = request.server();
        world.require(
                ticket.status() != Ticket.Status.UNKNOWN
                        || server.metStoreError()
                        || server.hasBegunToClose()
                        || request.player().everDamaged
                        || ticket.failure().orElseThrow().reason() == Reason.TIMED_OUT,
                Invariant.OUTCOMES_ARE_TRUE,
                () -> "No reply was lost, but " + what + " is " + ticket);
    }

    /** A ticket that waits for a commit outlasts every store error but one that needs a person. */
    void requireRetried(String what, Request request, Ticket<?> ticket) {
        Reason reason = ticket.failure().map(SavetickException::reason).orElse(null);
        world.require(
                reason != Reason.TIMED_OUT
                        && (reason != Reason.STORE_ERROR || request.server().metRefusal()),
                Invariant.OUTCOMES_ARE_TRUE,
                () -> "It had to be tried again, but " + what + " is " + ticket);
    }

    boolean arose(Reason reason, Request request) {
        Server server = request.server();
        return switch (reason) {
            case TIMED_OUT ->
                server.machine().clockMillis() - request.onClock()
                        >= world.setup().tuning().timeoutMillis();
            case STORE_ERROR -> server.metStoreError();
            case CLOSED -> server.hasBegunToClose();
            case DAMAGED -> request.player().everDamaged;
            case ERASED -> request.outlivedErasure();
            default -> false;
        };
    }

    /** Why a session may be refused, end, or fail to save. */
    boolean befell(Reason reason, Visit visit) {
        StoredHistory player = visit.player;
        return switch (reason) {
            case RELEASED, CANCELLED -> visit.left;
            case DISCARDED -> visit.discarded;
            case HANDED_OVER, SUPERSEDED ->
                !player.versionsToRestore.isEmpty() || rivals(visit).anyMatch(Visit::insists);
            case LOCKED ->
                visit.ifLocked == IfLocked.FAIL
                        && (visit.request.metLock() || rivals(visit).findAny().isPresent());
            case LOCK_LOST ->
                visit.epoch == 0 ? player.seizedEpochs.size() > visit.request.seizures() : visit.mayThinkItselfSeized();
            case TRADE_LOST ->
                !visit.tradedWith.isEmpty() && visit.circle().anyMatch(it -> it.spoiled || it.wasSeized());
            case UNSAVABLE -> visit.spoiled;
            case THROW_AWAY -> visit.session.isThrowAway();
            case NOT_OPEN -> !visit.session.isOpen();
            default -> arose(reason, visit.request);
        };
    }

    /** Whether the mailbox can have been at its limit at some time since the request. */
    static boolean mailboxWasFull(Request request) {
        return request.player().sentMessages.stream()
                        .filter(it -> (!it.applied || it.appliedAt >= request.at()))
                        .count()
                >= Model.MAILBOX_LIMIT;
    }

    private static Stream<Visit> rivals(Visit visit) {
        return visit.player.visits.stream().filter(it -> it != visit && it.overAt >= visit.request.at());
    }
}
