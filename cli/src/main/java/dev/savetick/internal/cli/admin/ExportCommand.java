package dev.savetick.internal.cli.admin;

import dev.savetick.admin.Report;
import dev.savetick.internal.cli.command.CommandFailure;
import dev.savetick.internal.cli.command.FileGuard;
import dev.savetick.internal.cli.command.Subcommand;
import dev.savetick.internal.cli.names.NearMatches;
import dev.savetick.internal.cli.names.StoredNames;
import dev.savetick.internal.engine.Engine;
import dev.savetick.internal.model.Text;
import dev.savetick.outcome.Reason;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes the database to a file. */
@Command(name = "export", description = "Write all stores, or the one that --store names, to a JSON Lines file.")
public final class ExportCommand extends Subcommand {
    private static final String KIND = "an export";
    private static final String MARK = "{\"type\":\"savetick\"";

    /** Enough for an export that has only its first and its last line. */
    private static final int EMPTY_BYTES = 64;

    @Parameters(index = "0", paramLabel = "FILE", description = "It appears only once it is complete.")
    private Path file = Path.of("");

    @Option(names = "--key", paramLabel = "KEY", description = "Only this profile, with its scores.")
    private @Nullable String key;

    @Option(names = "--user", paramLabel = "ID", description = "Only what was saved with this user id, in all stores.")
    private @Nullable String user;

    @Override
    public Integer call() throws IOException {
        if (user != null
                && (key != null
                        || database().namesStore()
                        || !database().scope().isEmpty())) {
            throw wrongUsage("--user exports from all stores, so it takes no --key, --store or --scope.");
        } else if (key == null && !database().scope().isEmpty()) {
            throw wrongUsage("An export holds every scope. To take one out of it, give --scope to import.");
        }
        try (Engine engine = database().openToRead();
                ProgressPrinter progress = new ProgressPrinter(output(), "Exporting")) {
            check(engine);
            Report report = key != null
                    ? engine.admin().exportKey(database().profiles(engine).key(key), file, progress)
                    : user != null
                            ? engine.admin().exportUser(user, file, progress)
                            : database().namesStore()
                                    ? engine.admin().exportStore(database().store(), file, progress)
                                    : engine.admin().export(file, progress);
            return progress.finish(
                    report,
                    "Exported",
                    report.errors() == 0 ? "" : "The file is complete; damaged keys are in it as they are.");
        }
    }

    private void check(Engine engine) throws IOException {
        String unknown = database().namesStore()
                ? new NearMatches(engine).ofStore(database().id(false, "").store())
                : "";
        if (!unknown.isEmpty()) {
            throw new CommandFailure(Reason.NOT_FOUND, "Nothing was exported." + unknown);
        } else if (key != null && new StoredNames(engine).isUnknown(database().id(false, key))) {
            throw new NearMatches(engine).nothingSaved(database().id(false, key));
        } else if (user != null && await(engine.admin().findUser(user)).isEmpty()) {
            throw new CommandFailure(
                    Reason.NOT_FOUND,
                    "Nothing is stored with the user id " + Text.quote(user) + "."
                            + new NearMatches(engine).ofUser(user));
        }
        if (FileGuard.check(file, KIND, MARK, output())) {
            if (Files.size(file) > EMPTY_BYTES && new StoredNames(engine).isEmpty()) {
                throw new CommandFailure(
                        Reason.NOT_FOUND,
                        database().describe() + " holds nothing, so its export does not replace " + file
                                + ". Check --db and --table-prefix.");
            }
            if (key != null || user != null) {
                throw new CommandFailure(
                        "file_error",
                        file + " is an export, which that of one player never replaces. Name another file.");
            }
            output().confirm("Replace the file " + file + "?");
        }
        // The export is written under this name first.
        FileGuard.check(Path.of((Files.exists(file) ? file.toRealPath() : file) + ".partial"), KIND, MARK, output());
    }
}
