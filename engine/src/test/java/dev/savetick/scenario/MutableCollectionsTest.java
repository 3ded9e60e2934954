package dev.savetick.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.savetick.Message;
import dev.savetick.Profiles;
import dev.savetick.Session;
import dev.savetick.Ticket;
import dev.savetick.outcome.Reason;
import dev.savetick.shared.SharedData;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Nothing that the game still holds can change what the engine holds. */
class MutableCollectionsTest extends Scenario {
    record Chest(List<String> items) {}

    /** A habit from older Java: the copy is itself mutable. */
    record Bag(List<String> items) {
        Bag {
            items = new ArrayList<>(items);
        }
    }

    private final List<String> held = new ArrayList<>(List.of("stick"));

    @Test
    void aValueIsFrozenByTheUpdate() {
        Session<Player> session = open(a, "p");
        session.update(player -> player.holding(held));

        held.add("sword");
        assertThatThrownBy(() -> session.data().items().add("axe")).isInstanceOf(UnsupportedOperationException.class);
        done(session.release());

        assertThat(stored("p").items()).containsExactly("stick");
    }

    @Test
    void aRefusedTradeDoublesNothing() {
        Profiles<Bag> bags = a.engine.profiles("bags", Bag.class, new Bag(held));
        List<Session<Bag>> both = Stream.of("ann", "bob")
                .map(key -> done(bags.open(key).opened()))
                .toList();

        fails(
                a.engine.trade(both, trade -> {
                    trade.data(both.get(0)).items().add("sword");
                    trade.refuse("No deal.");
                }),
                Reason.REFUSED);

        assertThat(both).allMatch(session -> session.data().items().equals(List.of("stick")));
    }

    @Test
    void aChangeInPlaceIsSavedWhereTheRecordInsistsOnAMutableList() {
        Profiles<Bag> bags = a.engine.profiles("bags", Bag.class, new Bag(List.of()));
        Session<Bag> ann = done(bags.open("ann").opened());
        done(ann.save());

        ann.update(bag -> {
            bag.items().add("sword");
            return bag;
        });
        done(ann.release());

        assertThat(done(bags.key("ann").view()).orElseThrow().data().items()).containsExactly("sword");
        assertThat(done(bags.open("bob").opened()).data().items()).isEmpty();
    }

    @Test
    void soArePayloadsHandlersResultsOldDataAndSharedData() {
        Server game = server(
                "game",
                Player.type()
                        .onFirstJoin(
                                key -> Optional.of(Player.NEW.holding(held)).filter(it -> key.equals("veteran")))
                        .onMessage(
                                "chest",
                                Chest.class,
                                (player, chest) ->
                                        player.holding(Stream.concat(player.items().stream(), chest.items().stream())
                                                .collect(Collectors.toList()))),
                it -> {});
        Session<Player> veteran = open(game, "veteran");
        Chest chest = new Chest(held);
        SharedData shared = game.engine.shared();
        List<Ticket<?>> tickets = List.of(
                game.players.key("p").send(Message.of("chest", chest)),
                game.players.key("p").purchase("r", Message.of("chest", chest)),
                veteran.gift(game.players.key("p"), Message.of("chest", chest), player -> player),
                shared.documents("chests", Chest.class).key("k").set(chest),
                shared.map("chests", Chest.class).set("k", chest, Duration.ofHours(1)),
                shared.queue("chests", Chest.class, Duration.ofHours(1)).add(chest, 0, Duration.ofHours(1)));

        held.add("sword");
        tickets.forEach(this::done);

        Chest sent = new Chest(List.of("stick"));
        assertThat(veteran.data().items()).containsExactly("stick");
        assertThat(open(game, "p").data().items())
                .containsExactly("stick", "stick", "stick")
                .isUnmodifiable();
        assertThat(done(shared.documents("chests", Chest.class).key("k").get())
                        .orElseThrow()
                        .data())
                .isEqualTo(sent);
        assertThat(done(shared.map("chests", Chest.class).get("k"))).contains(sent);
        assertThat(done(shared.queue("chests", Chest.class, Duration.ofHours(1)).read(1, Duration.ZERO))
                        .items())
                .containsExactly(sent);
    }
}
