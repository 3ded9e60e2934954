package dev.savetick;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.savetick.data.Edit;
import dev.savetick.data.Json;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Runs the examples of docs/economy.md. */
class EconomyPageTest {
    private static final Duration WAIT = Duration.ofMinutes(1);

    record Player(long coins, List<String> items) {
        Player plus(long amount) {
            return new Player(coins + amount, items);
        }
    }

    record Coins(long amount) {}

    static final ProfileType<Player> PLAYERS = ProfileType.builder("players", Player.class, new Player(100, List.of()))
            .onMessage("coins", Coins.class, (player, coins) -> player.plus(coins.amount()))
            .check(player -> {
                if (player.coins() < 0) {
                    throw new IllegalArgumentException("not enough coins");
                }
            })
            .build();

    private final Savetick engine =
            Savetick.builder().inMemory().tickEvery(Duration.ofMillis(5)).build();
    private final Profiles<Player> players = engine.profiles(PLAYERS);

    @AfterEach
    void close() {
        engine.close();
    }

    @Test
    void message() {
        Profile<Player> winner = players.key("winner");
        Ticket<String> sent = winner.send(Message.of("coins", new Coins(25)).withId("prize-2026-12"));

        assertThat(sent.await(WAIT)).isEqualTo("prize-2026-12");
        assertThat(open("winner").data().coins()).isEqualTo(125);
    }

    @Test
    void gift() {
        Session<Player> giver = open("giver");
        Ticket<Void> given = giver.gift(players.key("friend"), Message.of("coins", new Coins(50)), player -> {
            if (player.coins() < 50) {
                throw new IllegalStateException("not enough coins");
            }
            return player.plus(-50);
        });

        given.await(WAIT);
        assertThat(List.of(giver.data().coins(), open("friend").data().coins())).containsExactly(50L, 150L);
    }

    @Test
    void edit() {
        Profile<Player> customer = players.key("customer");
        customer.edit(Edit.add("/coins", 500));
        customer.edit(Edit.set("/items/-", Json.of("apology cake")));
        Ticket<Optional<View<Player>>> preview = customer.viewWithPending();

        assertThat(preview.await(WAIT).orElseThrow().data()).isEqualTo(new Player(600, List.of("apology cake")));
    }

    @Test
    void purchase() {
        Ticket<Grant> grant = players.key("buyer").purchase("order-8841", Message.of("coins", new Coins(1000)));

        assertThat(grant.await(WAIT)).isEqualTo(Grant.GRANTED);
        assertThat(open("buyer").data().coins()).isEqualTo(1100);
    }

    @Test
    void trade() {
        Session<Player> buyer = open("buyer");
        Session<Player> seller = open("seller");
        Ticket<Void> traded = engine.trade(List.of(buyer, seller), trade -> {
            if (trade.data(buyer).coins() < 30) {
                trade.refuse("not enough coins");
            }
            trade.update(buyer, player -> new Player(player.coins() - 30, List.of("sword")));
            trade.update(seller, player -> new Player(player.coins() + 30, List.of()));
        });

        traded.await(WAIT);
        assertThat(buyer.lastSaved()).contains(new Player(70, List.of("sword")));
        assertThat(seller.lastSaved()).contains(new Player(130, List.of()));
    }

    private Session<Player> open(String key) {
        return players.open(key).opened().await(WAIT);
    }

    @Test
    void aCheckRefusesAnUpdateAtTheCall() {
        ProfileType<Player> type = ProfileType.builder("players", Player.class, new Player(100, List.of()))
                .check(player -> {
                    if (player.coins() < 0) {
                        throw new IllegalArgumentException("not enough coins");
                    }
                })
                .build();
        try (Savetick own =
                Savetick.builder().inMemory().tickEvery(Duration.ofMillis(5)).build()) {
            Session<Player> ann = own.profiles(type).open("ann").opened().await(WAIT);
            assertThatThrownBy(() -> ann.update(player -> player.plus(-101))).hasMessageContaining("not enough coins");
            assertThat(ann.data().coins()).isEqualTo(100);
        }
    }
}
