package example.minestom;

import dev.savetick.Logins;
import dev.savetick.Savetick;
import dev.savetick.SavetickException;
import java.time.Duration;
import net.minestom.server.MinecraftServer;
import net.minestom.server.entity.Player;
import net.minestom.server.event.player.AsyncPlayerConfigurationEvent;
import net.minestom.server.event.player.PlayerDisconnectEvent;
import net.minestom.server.event.player.PlayerSpawnEvent;
import net.minestom.server.timer.TaskSchedule;

/** All the glue between Minestom and Savetick. */
final class Saves {
    private static final Duration WAIT = Duration.ofMinutes(1);

    private Saves() {}

    static Logins<Player, PlayerData> install(Savetick engine) {
        Logins<Player, PlayerData> logins = engine.profiles(PlayerData.TYPE)
                .logins(Player::getUuid, (Player player, String why) -> player.kick(why))
                .bind(PlayerData::capture, PlayerData::restore)
                .joinWithin(Duration.ofSeconds(10));
        MinecraftServer.getSchedulerManager().scheduleTask(engine::tick, TaskSchedule.tick(1), TaskSchedule.tick(1));
        MinecraftServer.getSchedulerManager().buildShutdownTask(engine::close);
        MinecraftServer.getGlobalEventHandler()
                .addListener(AsyncPlayerConfigurationEvent.class, event -> {
                    try {
                        var login = logins.loggingIn(event.getPlayer().getUuid());
                        event.getPlayer()
                                .setRespawnPoint(login.await(WAIT).data().position());
                    } catch (SavetickException e) {
                        event.getPlayer().kick("Your data could not be loaded: " + e.reason());
                    }
                })
                .addListener(PlayerSpawnEvent.class, event -> logins.joined(event.getPlayer()))
                .addListener(PlayerDisconnectEvent.class, event -> logins.gone(event.getPlayer()));
        return logins;
    }
}
