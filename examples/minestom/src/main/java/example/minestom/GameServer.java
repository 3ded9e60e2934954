package example.minestom;

import dev.savetick.Savetick;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.UUID;
import net.minestom.server.MinecraftServer;
import net.minestom.server.event.player.AsyncPlayerConfigurationEvent;
import net.minestom.server.event.player.AsyncPlayerPreLoginEvent;
import net.minestom.server.instance.Instance;
import net.minestom.server.instance.LightingChunk;
import net.minestom.server.instance.block.Block;
import net.minestom.server.network.player.GameProfile;

/** Start several on one database file, and players can move between them. */
public final class GameServer {
    private GameServer() {}

    public static void main(String[] args) {
        if (args.length != 2 || !args[0].matches("\\d{1,5}")) {
            System.err.println("Usage: java -jar server.jar PORT DATABASE_FILE");
            System.exit(2);
        }
        MinecraftServer server = MinecraftServer.init();
        Savetick engine = Savetick.builder()
                .sqlite(Path.of(args[1]))
                .serverName("port-" + args[0])
                .build();

        Instance world = flatWorld();
        MinecraftServer.getGlobalEventHandler()
                .addListener(
                        AsyncPlayerPreLoginEvent.class,
                        event -> event.setGameProfile(new GameProfile(
                                uuidOf(event.getGameProfile().name()),
                                event.getGameProfile().name())))
                .addListener(AsyncPlayerConfigurationEvent.class, event -> event.setSpawningInstance(world));
        new Economy(engine, Saves.install(engine)).install();

        // Offline mode believes any name, so only this machine may connect.
        server.start("127.0.0.1", Integer.parseInt(args[0]));
        System.out.println("Listening on port " + args[0]);
    }

    /** In offline mode the name is the identity, as on other servers. With authentication, look the UUID up instead. */
    static UUID uuidOf(String name) {
        return UUID.nameUUIDFromBytes(("OfflinePlayer:" + name).getBytes(StandardCharsets.UTF_8));
    }

    private static Instance flatWorld() {
        Instance world = MinecraftServer.getInstanceManager().createInstanceContainer();
        world.setChunkSupplier(LightingChunk::new);
        world.setGenerator(unit -> unit.modifier().fillHeight(0, 40, Block.GRASS_BLOCK));
        return world;
    }
}
