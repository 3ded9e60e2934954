package dev.savetick.internal.drill;

import dev.savetick.internal.drill.database.Database;
import dev.savetick.internal.drill.game.GameServer;
import dev.savetick.internal.drill.system.DrillException;
import dev.savetick.internal.drill.system.Relay;
import dev.savetick.internal.drill.system.Scratch;
import dev.savetick.internal.drill.system.ServerAddress;
import dev.savetick.internal.drill.system.Waiting;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** A drill's servers. Each has a seat, with a relay and a recovery folder that its replacement inherits. */
final class Fleet implements AutoCloseable {
    private static final Duration TIME_TO_CLOSE = Duration.ofMinutes(1);
    private static final int FAULTS_THAT_REPAY_AN_ARCHIVE = 20;

    private final Database database;
    private final DrillSettings settings;
    private final String tablePrefix;
    private final Logbook logbook;
    private final Scratch scratch;
    private final ServerJvm jvm;
    private final List<Relay> relays = new ArrayList<>();
    private final List<ServerProcess> servers = new ArrayList<>();
    private int started;

    Fleet(Database database, DrillSettings settings, String tablePrefix, Logbook logbook) {
        this.database = database;
        this.settings = settings;
        this.tablePrefix = tablePrefix;
        this.logbook = logbook;
        scratch = Scratch.create();
        try {
            jvm = new ServerJvm(settings.serverJar(), scratch);
        } catch (DrillException error) {
            scratch.close();
            throw error;
        }
    }

    void start() {
        if (isRelayed()) {
            int hosts = settings.connections().hosts();
            seats().forEach(seat -> relays.add(new Relay(() -> ServerAddress.of(database.url(seat)), hosts)));
        }
        if (settings.faults() >= FAULTS_THAT_REPAY_AN_ARCHIVE && jvm.canArchive()) {
            runBriefly(launch(0, jvm.archivingCommand()));
        }
        seats().forEach(seat -> servers.add(launch(seat, jvm.command())));
    }

    boolean isRelayed() {
        return settings.connections().relayed() && ServerAddress.isIn(database.url(0));
    }

    IntStream seats() {
        return IntStream.range(0, settings.servers());
    }

    ServerProcess server(int seat) {
        return servers.get(seat);
    }

    Relay relay(int seat) {
        return relays.get(seat);
    }

    void replace(int seat) {
        server(seat).close();
        servers.set(seat, launch(seat, jvm.command()));
    }

    /** One more process comes, saves and goes. It has no relay, so this is for SQLite. */
    void runExtraServer() {
        runBriefly(launch(settings.servers(), jvm.command()));
    }

    /** The text of the profiles that servers found in a recovery file and could not commit. */
    String keptAside() {
        StringBuilder text = new StringBuilder();
        for (int seat = 0; seat < settings.servers(); seat++) {
            if (Files.isDirectory(recoveryFolder(seat))) {
                try (DirectoryStream<Path> files = Files.newDirectoryStream(recoveryFolder(seat), "*.kept.jsonl")) {
                    for (Path file : files) {
                        text.append(Files.readString(file));
                    }
                } catch (IOException error) {
                    throw new DrillException("Cannot read " + recoveryFolder(seat), error);
                }
            }
        }
        return text.toString();
    }

    void faultEnded() {
        servers.forEach(ServerProcess::faultEnded);
    }

    /** Waits until every server has saved since the last fault. */
    void awaitSaving() {
        seats().forEach(this::awaitSaving);
    }

    void awaitSaving(int seat) {
        await(seat, "did not save again", server(seat)::isSaving);
    }

    /** Waits until the server has had some more work acknowledged, so that no fault is spent on an idle one. */
    void awaitWork(int seat, int acknowledgements) {
        ServerProcess server = server(seat);
        long goal = server.acknowledgements() + acknowledgements;
        await(seat, "stalled", () -> server.acknowledgements() >= goal);
    }

    void await(int seat, String otherwise, BooleanSupplier condition) {
        await(server(seat), otherwise, condition);
    }

    void closeInOrder() {
        servers.forEach(server -> server.askToClose(TIME_TO_CLOSE));
        servers.forEach(ServerProcess::requireCleanExit);
    }

    @Override
    public void close() {
        try (scratch) {
            relays.forEach(Relay::close);
            servers.forEach(ServerProcess::kill);
            servers.forEach(ServerProcess::close);
        }
    }

    private void await(ServerProcess server, String otherwise, BooleanSupplier condition) {
        boolean happened = Waiting.until(() -> {
            boolean met = condition.getAsBoolean();
            servers.forEach(ServerProcess::checkHealth);
            return met;
        });
        if (!happened) {
            throw server.failure(otherwise);
        }
    }

    private void runBriefly(ServerProcess extra) {
        try (extra) {
            await(extra, "did not start", () -> {
                boolean saving = extra.isSaving();
                extra.checkHealth();
                return saving;
            });
            extra.askToClose(TIME_TO_CLOSE);
            extra.requireCleanExit();
        }
    }

    private Path recoveryFolder(int seat) {
        return scratch.resolve("recovery-" + seat);
    }

    private ServerProcess launch(int seat, List<String> command) {
        started++;
        ConnectionSettings connections = settings.connections();
        GameServer.Orders orders = new GameServer.Orders(
                "s" + started,
                tablePrefix,
                settings.players(),
                settings.seed() + started,
                settings.lifetime(),
                recoveryFolder(seat),
                connections.dataSource());
        String url = isRelayed()
                ? connections.through(relay(seat), database.url(seat))
                : connections.direct(database.url(seat));
        return new ServerProcess(orders, url, command, scratch, logbook);
    }
}
