package dev.savetick.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.savetick.ProfileType;
import dev.savetick.Profiles;
import dev.savetick.Savetick;
import dev.savetick.Session;
import dev.savetick.Ticket;
import dev.savetick.outcome.Reason;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The steps of docs/tutorial.md, in its order and on one file. */
class TutorialTest {
    record Player(long gold, int swords) {}

    static final ProfileType<Player> PLAYERS =
            ProfileType.builder("players", Player.class, new Player(100, 1)).build();

    static final Duration WAIT = Duration.ofSeconds(35);

    record Hero(long coins, int swords, int level) {}

    static final ProfileType<Hero> HEROES = ProfileType.builder("players", Hero.class, new Hero(100, 1, 1))
            .migration(
                    json -> json.set("/coins", json.get("/gold").orElseThrow()).remove("/gold"))
            .build();

    static Savetick start(Path file, String name) {
        return Savetick.builder()
                .sqlite(file)
                .serverName(name)
                .tickEvery(Duration.ofMillis(50))
                .build();
    }

    static Ticket<Void> sellSword(Savetick engine, Session<Player> seller, Session<Player> buyer) {
        return engine.trade(List.of(seller, buyer), trade -> {
            if (trade.data(seller).swords() < 1 || trade.data(buyer).gold() < 30) {
                trade.refuse("The seller needs a sword, and the buyer 30 gold.");
            }
            trade.update(seller, player -> new Player(player.gold() + 30, player.swords() - 1));
            trade.update(buyer, player -> new Player(player.gold() - 30, player.swords() + 1));
        });
    }

    @Test
    void aGameGrowsFromOnePlayerToAMigration(@TempDir Path folder) {
        Path file = folder.resolve("saves.db");

        try (Savetick engine = start(file, "lobby")) {
            Session<Player> ann = engine.profiles(PLAYERS).open("ann").opened().await(WAIT);
            ann.update(player -> new Player(player.gold() + 10, player.swords()));
            System.out.println(ann.data());
        }

        try (Savetick engine = start(file, "lobby")) {
            Profiles<Player> players = engine.profiles(PLAYERS);
            Session<Player> ann = players.open("ann").opened().await(WAIT);
            Session<Player> bob = players.open("bob").opened().await(WAIT);
            sellSword(engine, ann, bob).await(WAIT);
        }

        try (Savetick lobby = start(file, "lobby");
                Savetick arena = start(file, "arena")) {
            Session<Player> inLobby =
                    lobby.profiles(PLAYERS).open("ann").opened().await(WAIT);
            inLobby.onEnd(reason -> System.out.println("Ann leaves the lobby: " + reason));
            inLobby.update(player -> new Player(player.gold() + 5, player.swords()));

            Session<Player> inArena =
                    arena.profiles(PLAYERS).open("ann").opened().await(WAIT);
            assertEquals(new Player(145, 0), inArena.data());
            assertEquals(Optional.of(Reason.HANDED_OVER), inLobby.endReason());
        }

        try (Savetick engine = start(file, "lobby")) {
            Session<Hero> ann = engine.profiles(HEROES).open("ann").opened().await(WAIT);
            assertEquals(new Hero(145, 0, 1), ann.data());
        }
    }

    @Test
    void aCrashNeverDoublesOrLosesASword() {
        Simulation.forSeeds(100, simulation -> {
            SimulatedServer server = simulation.server("lobby");
            Profiles<Player> players = server.engine().profiles(PLAYERS);
            Session<Player> ann = simulation.await(players.open("ann").opened()).value();
            Session<Player> bob = simulation.await(players.open("bob").opened()).value();

            simulation.startFaults();
            sellSword(server.engine(), ann, bob);
            simulation.advance(Duration.ofMillis(simulation.random().nextInt(500)));
            server.crash();
            simulation.stopFaults();

            Profiles<Player> later = server.restart().profiles(PLAYERS);
            Player seller = simulation.await(later.open("ann").opened()).value().data();
            Player buyer = simulation.await(later.open("bob").opened()).value().data();
            assertEquals(2, seller.swords() + buyer.swords());
            assertEquals(200, seller.gold() + buyer.gold());
        });
    }
}
