package dev.savetick.internal.cli.command;

import dev.savetick.CloseReport;
import dev.savetick.Savetick;
import java.time.Duration;

/** What {@code shell} and {@code demo} share as game servers. */
public final class GameServer {
    public static final Duration TICK = Duration.ofMillis(50);

    private GameServer() {}

    /** Closes the engine, tells what it could not save, and returns the exit status. */
    public static int close(Savetick engine, Duration timeout, Output output) {
        CloseReport report = engine.close(timeout);
        report.unsaved().forEach(profile -> output.note("savetick: not saved: " + profile.message()));
        if (report.recoveryFile().isPresent()) {
            output.note("Run this again when the database works, and it commits the recovery file.");
        } else if (!report.isClean() && report.unsaved().isEmpty()) {
            output.note("savetick: The database did not answer in time. No change to a profile is unsaved,"
                    + " but this server's locks stay until its lease runs out.");
        }
        return report.isClean() ? Subcommand.OK : Subcommand.FAILED;
    }
}
