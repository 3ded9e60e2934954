package dev.savetick.internal.simulator.players;

import dev.savetick.Ticket;
import dev.savetick.View;
import dev.savetick.internal.simulator.world.Action;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Server;
import java.util.List;
import java.util.function.Consumer;

/** Reads that take no lock: each must show a state that the store held at some time since the call. */
final class Looks {
    private final Model model;

    Looks(Model model) {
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

    private void view(Server server, Chronicle player) {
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

    private void pending(Server server, Chronicle player) {
        List<Posting> before =
                player.postings.stream().filter(it -> it.place > 0).toList();
        List<Posting> settled = before.stream().filter(it -> it.applied).toList();
        look(
                "the pending mail of ",
                server,
                player,
                model.profile(server, player).pending(),
                pending -> {
                    List<Posting> listed = pending.stream()
                            .map(it -> player.letters.get(it.id()))
                            .toList();
                    for (Posting posting : before) {
                        boolean waits =
                                !posting.applied && !posting.reported && posting.withdrawal == Posting.Withdrawal.NONE;
                        require(
                                posting,
                                listed.contains(posting) ? !settled.contains(posting) : !waits,
                                "pending mail");
                    }
                });
    }

    private void receipts(Server server, Chronicle player) {
        List<Posting> granted = player.postings.stream()
                .filter(it -> it.kind == Posting.Kind.PURCHASE && it.applied)
                .toList();
        look("the receipts of ", server, player, model.profile(server, player).receipts(), receipts -> {
            List<Posting> listed =
                    receipts.stream().map(it -> model.posting(it.id())).toList();
            granted.forEach(posting -> require(posting, listed.contains(posting), "receipts"));
            listed.forEach(
                    posting -> require(posting, posting.applied && posting.kind == Posting.Kind.PURCHASE, "receipts"));
        });
    }

    private <R> void look(String what, Server server, Chronicle player, Ticket<R> ticket, Consumer<R> check) {
        model.call(what + player.key(), model.request(server, player), ticket, reason -> false, done -> {
            if (done.status() == Ticket.Status.DONE) {
                check.accept(done.value());
            }
        });
    }

    private void require(Posting posting, boolean holds, String list) {
        model.world.require(
                holds || posting.outlivedErasure(),
                Invariant.OUTCOMES_ARE_TRUE,
                () -> "The list of " + list + " is wrong about " + posting + ".");
    }
}
