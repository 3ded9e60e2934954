package dev.savetick.internal.drill;

import dev.savetick.Event;
import dev.savetick.internal.drill.database.TemporarySqlite;
import dev.savetick.internal.drill.game.GameServer;
import dev.savetick.internal.drill.game.Workload;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;

/** What people do to the SQLite files of a running game. */
final class FileFaults {
    private static final int ACKNOWLEDGEMENTS_AFTER_HARM = 10;
    private static final String COMPLAINT = Event.Kind.STORE_ERROR.name();
    private static final Duration TIME_TO_CLOSE = Duration.ofMillis(300);

    private final Fleet fleet;
    private final TemporarySqlite files;
    private final Logbook logbook;

    FileFaults(Fleet fleet, TemporarySqlite files, Logbook logbook) {
        this.fleet = fleet;
        this.files = files;
        this.logbook = logbook;
    }

    /**
     * Each server copies the files as a backup plugin does, which drops its POSIX locks on them. So another process
     * that comes and goes may take itself for their only user. Then one server is killed.
     */
    void copy(int victim) {
        fleet.seats().forEach(seat -> {
            ServerProcess server = fleet.server(seat);
            long copies = server.timesSeen(GameServer.COPIED_FILES);
            server.askToCopy(files.folder());
            fleet.await(seat, "did not copy the files", () -> server.timesSeen(GameServer.COPIED_FILES) > copies);
        });
        fleet.runExtraServer();
        fleet.awaitWork(victim, ACKNOWLEDGEMENTS_AFTER_HARM);
        fleet.replace(victim);
    }

    /**
     * The files are deleted, and the operator has a backup of that very moment: so whatever is acknowledged afterwards
     * will be found missing. Once the servers have complained they are closed, the backup is put in place and
     * their replacements must recover what they could not save.
     */
    void delete() {
        List<ServerProcess> servers = fleet.seats().mapToObj(fleet::server).toList();
        servers.forEach(ServerProcess::suspend);
        List<BooleanSupplier> reactions =
                servers.stream().map(FileFaults::reaction).toList();
        files.backUpAndDelete();
        try {
            servers.forEach(ServerProcess::resume);
            fleet.seats()
                    .forEach(seat -> fleet.await(seat, "was not told that its files had gone", reactions.get(seat)));
            servers.forEach(server -> server.askToCloseWithUnsavedWork(TIME_TO_CLOSE));
            servers.forEach(ServerProcess::awaitExit);
        } finally {
            servers.forEach(ServerProcess::close);
            files.restore();
        }
        fleet.seats().forEach(fleet::replace);
        fleet.awaitSaving();
        logbook.requireUnsavedWork(fleet.keptAside());
    }

    /** The servers still have the log open, so they can rescue what it holds. Once they save again, one is killed. */
    void deleteLog(int victim) {
        files.deleteLog();
        fleet.faultEnded();
        fleet.awaitSaving();
        fleet.replace(victim);
    }

    /** True once the server has complained, or has acknowledged new work, which the check will find missing. */
    private static BooleanSupplier reaction(ServerProcess server) {
        long errors = server.timesSeen(COMPLAINT);
        long acknowledgements = server.acknowledgements() + Workload.MAX_PENDING;
        return () -> server.timesSeen(COMPLAINT) > errors || server.acknowledgements() > acknowledgements;
    }
}
