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
final class Post {
    private final Model model;
    private final World world;

    Post(Model model) {
        this.model = model;
        world = model.world;
    }

    List<Action> actions() {
        return List.of(
                posting("message", 4, Posting.Kind.MESSAGE),
                posting("edit", 2, Posting.Kind.EDIT),
                posting("buy", 2, Posting.Kind.PURCHASE),
                Action.fault("bad-edit", 1, move -> post(move, Posting.Kind.BAD_EDIT)),
                Action.fault("unknown-message", 1, move -> post(move, Posting.Kind.UNKNOWN_TYPE)),
                Action.feature(
                        "resend",
                        3,
                        move -> onRecent(move, it -> it.kind != Posting.Kind.GIFT && hasOwnId(it), this::send)),
                Action.feature(
                        "cancel",
                        2,
                        move -> onRecent(move, Post::canWithdraw, (server, it) -> withdraw(server, it, false))),
                Action.feature(
                        "replace",
                        1,
                        move -> onRecent(move, Post::canWithdraw, (server, it) -> withdraw(server, it, true))));
    }

    /** Edits go without an id of their own, so only the engine stands between them and a repeat. */
    private static boolean hasOwnId(Posting posting) {
        return posting.kind != Posting.Kind.EDIT && posting.kind != Posting.Kind.BAD_EDIT;
    }

    private static boolean canWithdraw(Posting posting) {
        return posting.kind == Posting.Kind.MESSAGE && posting.withdrawal == Posting.Withdrawal.NONE;
    }

    private Action posting(String name, int weight, Posting.Kind kind) {
        return Action.feature(name, weight, move -> post(move, kind));
    }

    private void post(Move move, Posting.Kind kind) {
        model.onServer(move, (server, player) -> send(server, model.post(kind, player, Map.of())));
    }

    /** The newest posting that fits, or for a large amount, any. */
    private void onRecent(Move move, Predicate<Posting> fits, BiConsumer<Server, Posting> action) {
        model.onServer(move, (server, player) -> {
            List<Posting> fitting = player.postings.stream().filter(fits).toList();
            if (!fitting.isEmpty()) {
                action.accept(
                        server, fitting.get(move.amount() < 70 ? fitting.size() - 1 : move.amount() % fitting.size()));
            }
        });
    }

    private void send(Server server, Posting posting) {
        Profile<Player> to = model.profile(server, posting.to);
        Message token =
                Message.of(posting.kind == Posting.Kind.UNKNOWN_TYPE ? "unknown" : Model.MESSAGE_TYPE, posting.token);
        Ticket<?> ticket = switch (posting.kind) {
            case EDIT -> to.edit(Edit.set("/mail/-", Json.of(posting.name())));
            case BAD_EDIT -> to.edit(Edit.set("/mark", Json.of(posting.name())));
            case PURCHASE -> to.purchase(posting.name(), token);
            default -> to.send(token.withId(posting.name()));
        };
        posting.undecided++;
        posting.sender = posting.sends++ == 0 ? server : posting.sender;
        Request request = model.request(server, posting.to);
        Predicate<Reason> full = reason -> reason == Reason.FULL && Reasons.mailboxWasFull(request);
        if (posting.kind == Posting.Kind.PURCHASE) {
            model.errand(
                    posting.toString(),
                    request,
                    ticket,
                    full.or(reason -> stopsPurchase(reason, request)),
                    done -> sent(posting, done));
        } else {
            model.call(posting.toString(), request, ticket, full, done -> sent(posting, done));
        }
    }

    private static boolean stopsPurchase(Reason reason, Request request) {
        Chronicle player = request.player();
        if (reason == Reason.REFUSED) {
            // Erased and sent again, a receipt looks to the first call as if its load had passed it over.
            return request.outlivedErasure();
        }
        return reason == Reason.THROW_AWAY
                ? player.visits.stream().anyMatch(it -> it.server == request.server() && it.session.isThrowAway())
                : reason == Reason.LOCK_LOST && player.seizedEpochs.size() > request.seizures();
    }

    private void sent(Posting posting, Ticket<?> ticket) {
        if (ticket.status() == Ticket.Status.UNKNOWN) {
            return;
        }
        posting.undecided--;
        if (ticket.status() == Ticket.Status.FAILED) {
            world.require(
                    !posting.applied || posting.undecided > 0 || posting.confirmedAt != Moment.NEVER,
                    Invariant.EXACTLY_ONCE,
                    () -> posting + " was applied, and then reported as failed.");
            return;
        }
        posting.confirmedAt = Math.min(posting.confirmedAt, world.now());
        if (ticket.value() instanceof String id) {
            // A withdrawal or an erasure in the same write leaves no letter.
            world.require(
                    posting.to.letters.get(id) == posting
                            || posting.withdrawal != Posting.Withdrawal.NONE
                            || posting.outlivedErasure(),
                    Invariant.OUTCOMES_ARE_TRUE,
                    () -> posting + " was acknowledged as " + id + ", which the store never held.");
        } else if (ticket.value() instanceof Grant grant) {
            world.require(
                    grant == Grant.GRANTED || posting.sends > 1,
                    Invariant.OUTCOMES_ARE_TRUE,
                    () -> posting + " was made once, and reported as granted before.");
            world.require(
                    model.storedMail.contains(posting.name()),
                    Invariant.EXACTLY_ONCE,
                    () -> posting + " was reported as granted before it was stored.");
            world.require(
                    grant != Grant.GRANTED || !posting.toldGranted || posting.outlivedErasure(),
                    Invariant.EXACTLY_ONCE,
                    () -> posting + " was reported as newly granted twice.");
            posting.toldGranted |= grant == Grant.GRANTED;
        }
    }

    private void withdraw(Server server, Posting posting, boolean replaces) {
        Profile<Player> to = model.profile(server, posting.to);
        posting.withdrawal = Posting.Withdrawal.ASKED;
        posting.replaces = replaces;
        Ticket<Boolean> ticket = replaces
                ? to.replace(posting.name(), Message.of(Model.MESSAGE_TYPE, posting.replacement()))
                : to.cancel(posting.name());
        Request request = model.request(server, posting.to);
        boolean wasPending = posting.confirmedAt != Moment.NEVER && !posting.applied;
        model.call("the withdrawal of " + posting, request, ticket, reason -> false, done -> {
            world.require(
                    done.status() != Ticket.Status.DONE
                            || done.value()
                            || !wasPending
                            || request.metLock()
                            || posting.outlivedErasure(),
                    Invariant.OUTCOMES_ARE_TRUE,
                    () -> "Nobody could have taken " + posting + ", but it could not be withdrawn.");
            if (done.status() != Ticket.Status.UNKNOWN) {
                boolean won = done.status() == Ticket.Status.DONE && done.value();
                posting.withdrawal = won ? Posting.Withdrawal.WON : Posting.Withdrawal.LOST;
                String loser = won ? posting.name() : posting.replacement().name();
                world.require(
                        !model.storedMail.contains(loser) || posting.outlivedErasure(),
                        Invariant.EXACTLY_ONCE,
                        () -> "The race to withdraw " + posting + " had two winners.");
            }
        });
    }
}
