package dev.savetick.internal.simulator.players;

import dev.savetick.IfLocked;
import dev.savetick.Message;
import dev.savetick.Ticket;
import dev.savetick.Trade;
import dev.savetick.internal.simulator.world.Action;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Move;
import dev.savetick.internal.simulator.world.Server;
import dev.savetick.outcome.Reason;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Coins and unique items change hands. */
final class Market {
    private final Model model;
    private final Visits visits;

    Market(Model model, Visits visits) {
        this.model = model;
        this.visits = visits;
    }

    List<Action> actions() {
        return List.of(
                Action.feature("gather", 2, move -> model.onServer(move, (server, player) -> gather(server, move))),
                Action.feature(
                        "trade",
                        12,
                        move -> model.onVisit(move, Visit::isPlaying, visit -> trade(visit, move.amount()))),
                Action.feature(
                        "gift", 5, move -> model.onVisit(move, Visit::isPlaying, visit -> gift(visit, move.amount()))));
    }

    /** Brings three players to one server, where they can trade. */
    private void gather(Server server, Move move) {
        IntStream.range(0, 3)
                .mapToObj(offset -> model.player(move.player() + offset))
                .distinct()
                .filter(player -> player.visits.stream().noneMatch(it -> it.server == server && it.isWanted()))
                .forEach(player -> visits.open(server, player, IfLocked.HAND_OVER, false));
    }

    /** Each passes something to the next: between two, or one time in four, among three. */
    private void trade(Visit first, int amount) {
        List<Visit> others = model.players.stream()
                .filter(player -> player != first.player)
                .flatMap(player -> player.visits.stream())
                .filter(visit -> visit.server == first.server && visit.isPlaying())
                .collect(Collectors.toCollection(ArrayList::new));
        if (others.isEmpty()) {
            return;
        }
        Collections.rotate(others, amount);
        List<Visit> ring = Stream.concat(Stream.of(first), others.stream().limit(amount % 4 == 3 ? 2 : 1))
                .toList();
        List<Player> before = valuesOf(ring);
        List<Player> traded = new ArrayList<>();
        Ticket<Void> ticket = model.world.trading(() -> first.server
                .engine()
                .trade(ring.stream().map(it -> it.session).toList(), trade -> {
                    passOn(trade, ring, amount);
                    ring.forEach(visit -> trade.update(visit.session, value -> model.did(visit, value)));
                    ring.forEach(visit -> traded.add(trade.data(visit.session)));
                    if (amount % 10 == 9) {
                        callOff(trade, amount);
                    }
                }));
        model.world.require(
                amount % 10 != 9 || ticket.status() == Ticket.Status.FAILED,
                Invariant.OUTCOMES_ARE_TRUE,
                () -> "The trade of " + ring + " was called off, and is " + ticket);
        model.world.require(
                valuesOf(ring).equals(ticket.isPending() ? traded : before),
                Invariant.EXACTLY_ONCE,
                () -> "The trade of " + ring + " is " + ticket + ", and left " + valuesOf(ring) + ".");
        if (ticket.isPending()) {
            ring.forEach(visit -> visit.tradedWith.addAll(ring));
        }
        String name = "the trade of " + ring;
        model.commit(name, ring, Bound.SAVE, ticket, reason -> reason == Reason.REFUSED && amount % 10 == 9, done -> {
            traded.forEach(value -> model.told(name, done, value, Invariant.EXACTLY_ONCE));
            model.deadlines.sealedSaveEnded();
        });
    }

    private static List<Player> valuesOf(List<Visit> ring) {
        return ring.stream().map(it -> it.session.data()).toList();
    }

    /** By throwing, by refusing, or by refusing and catching what that throws. */
    private static void callOff(Trade trade, int amount) {
        if (amount < 30) {
            throw new IllegalStateException("No deal.");
        }
        try {
            trade.refuse("No deal.");
        } catch (RuntimeException refusal) {
            if (amount < 70) {
                throw refusal;
            }
        }
    }

    private static void passOn(Trade trade, List<Visit> ring, int amount) {
        for (int at = 0; at < ring.size(); at++) {
            Map<String, Long> goods = trade.data(ring.get(at).session).pick(amount + at);
            trade.update(ring.get(at).session, value -> value.gaining(goods, -1));
            trade.update(ring.get((at + 1) % ring.size()).session, value -> value.gaining(goods, 1));
        }
    }

    private void gift(Visit giver, int amount) {
        Map<String, Long> goods = giver.session.data().pick(amount);
        SentMessage sent = model.post(SentMessage.Kind.GIFT, model.player(amount), goods);
        sent.undecided++;
        Ticket<Void> ticket = giver.session.gift(
                model.profile(giver.server, sent.to), Message.of(Model.MESSAGE_TYPE, sent.token), value -> {
                    if (!value.has(goods)) {
                        sent.refusedByGiver = true;
                        throw new IllegalStateException("It is no longer there to give.");
                    }
                    Player paid = model.did(giver, value.gaining(goods, -1));
                    sent.payment = model.changeOf(paid);
                    return paid;
                });
        Request request = model.request(giver.server, sent.to);
        Predicate<Reason> own = reason -> reason == Reason.FULL
                ? Reasons.mailboxWasFull(request)
                : reason == Reason.REFUSED && sent.refusedByGiver;
        model.commit(sent.toString(), List.of(giver), Bound.GIFT, ticket, own, done -> {
            model.deadlines.sealedSaveEnded();
            GameChange payment = sent.payment;
            model.world.require(
                    payment != null || done.status() != Ticket.Status.DONE,
                    Invariant.EXACTLY_ONCE,
                    () -> sent + " cost nothing.");
            if (payment != null) {
                model.told(sent.toString(), done, payment.value, Invariant.EXACTLY_ONCE);
            }
        });
    }
}
