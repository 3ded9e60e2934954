package dev.savetick.internal.cli.support;

import dev.savetick.data.Json;
import dev.savetick.internal.cli.command.Progress;
import dev.savetick.internal.cli.command.Subcommand;
import dev.savetick.internal.cli.names.NearMatches;
import dev.savetick.internal.engine.Engine;
import dev.savetick.internal.model.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Ends a session that is stuck. */
@Command(name = "unlock", description = "Have the session that holds a key save and end, on whichever server.")
public final class UnlockCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "KEY", description = "The profile's key.")
    private String key = "";

    @Option(names = "--force", description = "Do not wait for its server. Changes that it has not saved are lost.")
    private boolean force;

    @Override
    public Integer call() {
        try (Engine engine = database().openToChange();
                Progress progress = output().progress("Unlocking")) {
            new NearMatches(engine).warnIfUnknown(database().id(false, key), output());
            if (force) {
                output().confirm("Take the lock of " + Text.quote(key) + "? What its server has not saved is lost.");
            }
            progress.show("waiting for its server");
            boolean ended = recording()
                    .around(
                            engine,
                            database().id(false, key),
                            force ? "Take the lock by force" : "End the session",
                            () -> await(engine.admin()
                                    .endSession(database().profiles(engine).key(key), force)));
            progress.close();
            output().result(
                            Json.object().set("/ok", true).set("/key", key).set("/ended", ended),
                            ended ? "Ended the session of " + Text.quote(key) + "." : "Nobody holds that key.");
        }
        return OK;
    }
}
