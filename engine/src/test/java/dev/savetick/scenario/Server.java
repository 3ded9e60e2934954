package dev.savetick.scenario;

import dev.savetick.ProfileType;
import dev.savetick.Profiles;
import dev.savetick.Savetick;
import dev.savetick.rig.Rig;
import dev.savetick.rig.RigServer;
import java.util.function.Consumer;

/** A server of a {@link Scenario}, with its store of players. */
final class Server extends RigServer {
    final Profiles<Player> players;

    Server(Rig rig, String name, ProfileType<Player> type, Consumer<Savetick.Builder> settings) {
        super(rig, name, settings);
        players = engine.profiles(type);
    }
}
