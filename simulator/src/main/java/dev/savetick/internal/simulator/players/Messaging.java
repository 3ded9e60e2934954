package dev.savetick.internal.simulator.players;

import dev.savetick.Grant;
import dev.savetick.Message;
import dev.savetick.Profile;
import dev.savetick.Ticket;
import dev.savetick.data.Edit;
import dev.savetick.data.Json;
import dev.savetick.internal.model.Moment;
import dev.savetick.internal.simulator.world.Action;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Move;
import dev.savetick.internal.simulator.world.Server;
import dev.savetick.internal.simulator.world.World;
import dev.savetick.outcome.Reason;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Predicate;

/** Messages, edits and purchases, with their retries and withdrawals. */
final class Messaging {
    private final Model model;
    private final World world;

    Messaging(Model model) {
        this.model = model;
        world = model.world;
    }

    List<Action> actions() {
        return List.of(
                sentMessage("message", 4, SentMessage.Kind.MESSAGE),
                sentMessage("edit", 2, SentMessage.Kind.EDIT),
                sentMessage("buy", 2, SentMessage.Kind.PURCHASE),
                Action.fault("bad-edit", 1, move -> post(move, SentMessage.Kind.BAD_EDIT)),
                Action.fault("unknown-message", 1, move -> post(move, SentMessage.Kind.UNKNOWN_TYPE)),
                Action.feature(
                        "resend",
                        3,
                        move -> onRecent(move, it -> it.kind != SentMessage.Kind.GIFT && hasOwnId(it), this::send)),
                Action.feature(
                        "cancel",
                        2,
                        move -> onRecent(move, Messaging::canWithdraw, (server, it) -> withdraw(server, it, false))),
                Action.feature(
                        "replace",
                        1,
                        move -> onRecent(move, Messaging::canWithdraw, (server, it) -> withdraw(server, it, true))));
    }

    /** Edits go without an id of their own, so only the engine stands between them and a repeat. */
    private static boolean hasOwnId(SentMessage sent) {
        return sent.kind != SentMessage.Kind.EDIT && sent.kind != SentMessage.Kind.BAD_EDIT;
    }

    private static boolean canWithdraw(SentMessage sent) {
        return sent.kind == SentMessage.Kind.MESSAGE && sent.withdrawal == SentMessage.Withdrawal.NONE;
    }

    private Action sentMessage(String name, int weight, SentMessage.Kind kind) {
        return Action.feature(name, weight, move -> post(move, kind));
    }

    private void post(Move move, SentMessage.Kind kind) {
        model.onServer(move, (server, player) -> send(server, model.post(kind, player, Map.of())));
    }

    /** The newest message that fits, or for a large amount, any. */
    private void onRecent(Move move, Predicate<SentMessage> fits, BiConsumer<Server, SentMessage> action) {
        model.onServer(move, (server, player) -> {
            List<SentMessage> fitting =
                    player.sentMessages.stream().filter(fits).toList();
            if (!fitting.isEmpty()) {
                action.accept(
                        server, fitting.get(move.amount() < 70 ? fitting.size() - 1 : move.amount() % fitting.size()));
            }
        });
    }

    private void send(Server server, SentMessage sent) {
        Profile<Player> to = model.profile(server, sent.to);
        Message token =
                Message.of(sent.kind == SentMessage.Kind.UNKNOWN_TYPE ? "unknown" : Model.MESSAGE_TYPE, sent.token);
        Ticket<?> ticket = switch (sent.kind) {
            case EDIT -> to.edit(Edit.set("/mail/-", Json.of(sent.name())));
            case BAD_EDIT -> to.edit(Edit.set("/mark", Json.of(sent.name())));
            case PURCHASE -> to.purchase(sent.name(), token);
            default -> to.send(token.withId(sent.name()));
        };
        sent.undecided++;
        sent.sender = sent.sends++ == 0 ? server : sent.sender;
        Request request = model.request(server, sent.to);
        Predicate<Reason> full = reason -> reason == Reason.FULL && Reasons.mailboxWasFull(request);
        if (sent.kind == SentMessage.Kind.PURCHASE) {
            model.purchase(
                    sent.toString(),
                    request,
                    ticket,
                    full.or(reason -> stopsPurchase(reason, request)),
                    done -> sent(sent, done));
        } else {
            model.call(
                    sent.toString(),
                    request,
                    ticket,
                    full.or(reason -> reason == Reason.REFUSED
                            && !sent.replaces
                            && sent.withdrawal != SentMessage.Withdrawal.NONE
                            && sent.withdrawal != SentMessage.Withdrawal.LOST),
                    done -> sent(sent, done));
        }
    }

    private static boolean stopsPurchase(Reason reason, Request request) {
        StoredHistory player = request.player();
        return reason == Reason.THROW_AWAY
                ? player.visits.stream().anyMatch(it -> it.server == request.server() && it.session.isThrowAway())
                : reason == Reason.LOCK_LOST && player.seizedEpochs.size() > request.seizures();
    }

    private void sent(SentMessage sent, Ticket<?> ticket) {
        if (ticket.status() == Ticket.Status.UNKNOWN) {
            return;
        }
        sent.undecided--;
        if (ticket.status() == Ticket.Status.FAILED) {
            world.require(
                    !sent.applied || sent.undecided > 0 || sent.confirmedAt != Moment.NEVER,
                    Invariant.EXACTLY_ONCE,
                    () -> sent + " was applied, and then reported as failed.");
            return;
        }
        sent.confirmedAt = Math.min(sent.confirmedAt, world.now());
        if (ticket.value() instanceof String id) {
            // A withdrawal or an erasure in the same write leaves no message.
            world.require(
                    sent.to.messages.get(id) == sent
                            || sent.withdrawal != SentMessage.Withdrawal.NONE
                            || sent.outlivedErasure(),
                    Invariant.OUTCOMES_ARE_TRUE,
                    () -> sent + " was acknowledged as " + id + ", which the store never held.");
        } else if (ticket.value() instanceof Grant grant) {
            world.require(
                    grant == Grant.GRANTED || sent.sends > 1,
                    Invariant.OUTCOMES_ARE_TRUE,
                    () -> sent + " was made once, and reported as granted before.");
            world.require(
                    model.storedMessages.contains(sent.name()),
                    Invariant.EXACTLY_ONCE,
                    () -> sent + " was reported as granted before it was stored.");
            world.require(
                    grant != Grant.GRANTED || !sent.toldGranted || sent.outlivedErasure(),
                    Invariant.EXACTLY_ONCE,
                    () -> sent + " was reported as newly granted twice.");
            sent.toldGranted |= grant == Grant.GRANTED;
        }
    }

    private void withdraw(Server server, SentMessage sent, boolean replaces) {
        Profile<Player> to = model.profile(server, sent.to);
        sent.withdrawal = SentMessage.Withdrawal.ASKED;
        sent.replaces = replaces;
        Ticket<Boolean> ticket = replaces
                ? to.replace(sent.name(), Message.of(Model.MESSAGE_TYPE, sent.replacement()))
                : to.cancel(sent.name());
        Request request = model.request(server, sent.to);
        boolean wasPending = sent.confirmedAt != Moment.NEVER && !sent.applied;
        model.call("the withdrawal of " + sent, request, ticket, reason -> false, done -> {
            world.require(
                    done.status() != Ticket.Status.DONE
                            || done.value()
                            || !wasPending
                            || request.metLock()
                            || sent.outlivedErasure(),
                    Invariant.OUTCOMES_ARE_TRUE,
                    () -> "Nobody could have taken " + sent + ", but it could not be withdrawn.");
            if (done.status() != Ticket.Status.UNKNOWN) {
                boolean won = done.status() == Ticket.Status.DONE && done.value();
                sent.withdrawal = won ? SentMessage.Withdrawal.WON : SentMessage.Withdrawal.LOST;
                String loser = won ? sent.name() : sent.replacement().name();
                world.require(
                        !model.storedMessages.contains(loser) || sent.outlivedErasure(),
                        Invariant.EXACTLY_ONCE,
                        () -> "The race to withdraw " + sent + " had two winners.");
            }
        });
    }
}
