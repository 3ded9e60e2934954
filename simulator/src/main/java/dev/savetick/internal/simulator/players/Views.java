package dev.savetick.internal.simulator.players;

import dev.savetick.Ticket;
import dev.savetick.View;
import dev.savetick.internal.simulator.world.Action;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Server;
import java.util.List;
import java.util.function.Consumer;

/** Reads that take no lock: each must show a state that the store held at some time since the call. */
final class Views {
    private final Model model;

    Views(Model model) {
        this.model = model;
    }

    List<Action> actions() {
        return List.of(
                Action.feature("view", 1, move -> model.onServer(move, this::view)),
                Action.feature(
                        "list-mail",
                        1,
                        move -> model.onServer(move, move.amount() % 2 == 0 ? this::pending : this::receipts)));
    }

    private void view(Server server, StoredHistory player) {
        int current = player.timeline.size() - 1;
        look(
                "the view of ",
                server,
                player,
                model.profile(server, player).view(),
                view -> model.world.require(
                        player.timeline
                                .subList(current, player.timeline.size())
                                .contains(view.map(View::data).orElse(Player.NEW)),
                        Invariant.REALLY_WRITTEN,
                        () -> "A view of " + player.key() + " shows " + view.map(View::data)
                                + ", which was not stored then."));
    }

    private void pending(Server server, StoredHistory player) {
        List<SentMessage> before =
                player.sentMessages.stream().filter(it -> it.place > 0).toList();
        List<SentMessage> settled = before.stream().filter(it -> it.applied).toList();
        look(
                "the pending messages of ",
                server,
                player,
                model.profile(server, player).pending(),
                pending -> {
                    List<SentMessage> listed = pending.stream()
                            .map(it -> player.messages.get(it.id()))
                            .toList();
                    for (SentMessage sent : before) {
                        boolean waits =
                                !sent.applied && !sent.reported && sent.withdrawal == SentMessage.Withdrawal.NONE;
                        require(sent, listed.contains(sent) ? !settled.contains(sent) : !waits, "pending messages");
                    }
                });
    }

    private void receipts(Server server, StoredHistory player) {
        List<SentMessage> granted = player.sentMessages.stream()
                .filter(it -> it.kind == SentMessage.Kind.PURCHASE && it.applied)
                .toList();
        look("the receipts of ", server, player, model.profile(server, player).receipts(), receipts -> {
            List<SentMessage> listed =
                    receipts.stream().map(it -> model.sentMessage(it.id())).toList();
            granted.forEach(sent -> require(sent, listed.contains(sent), "receipts"));
            listed.forEach(sent -> require(sent, sent.applied && sent.kind == SentMessage.Kind.PURCHASE, "receipts"));
        });
    }

    private <R> void look(String what, Server server, StoredHistory player, Ticket<R> ticket, Consumer<R> check) {
        model.call(what + player.key(), model.request(server, player), ticket, reason -> false, done -> {
            if (done.status() == Ticket.Status.DONE) {
                check.accept(done.value());
            }
        });
    }

    private void require(SentMessage sent, boolean holds, String list) {
        model.world.require(
                holds || sent.outlivedErasure(),
                Invariant.OUTCOMES_ARE_TRUE,
                () -> "The list of " + list + " is wrong about " + sent + ".");
    }
}
