package dev.savetick.monitoring;

import dev.savetick.Profiles;
import dev.savetick.Session;
import dev.savetick.rig.Rig;
import dev.savetick.rig.RigServer;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;

/** Gives each test one running server, "a". */
abstract class Monitored extends Rig {
    Server a;

    record Player(long coins) {
        Player richer() {
            return new Player(coins + 1);
        }
    }

    final class Server extends RigServer {
        final Profiles<Player> players = engine.profiles("players", Player.class, new Player(0));

        Server(String name) {
            super(Monitored.this, name, builder -> {});
        }

        Session<Player> join(String key) {
            return done(players.open(key).opened());
        }

        List<Session<Player>> crowd(int size) {
            return IntStream.range(0, size).mapToObj(players::open).toList();
        }
    }

    @BeforeEach
    void startServer() {
        a = new Server("a");
        pass(500);
    }
}
