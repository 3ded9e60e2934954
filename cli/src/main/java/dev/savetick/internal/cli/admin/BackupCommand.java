package dev.savetick.internal.cli.admin;

import dev.savetick.Savetick;
import dev.savetick.data.Json;
import dev.savetick.internal.cli.command.Subcommand;
import dev.savetick.internal.model.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Copies a SQLite database while servers use it. */
@Command(name = "backup", description = "Make a consistent copy of a SQLite database, even while servers use it.")
public final class BackupCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "FILE", description = "A new file. It appears only once it is complete.")
    private Path file = Path.of("");

    @Override
    public Integer call() throws IOException {
        if (database().namesStore() || !database().scope().isEmpty()) {
            throw wrongUsage("A backup holds the whole database. For one store, use export.");
        }
        try (Savetick engine = database().openToRead()) {
            engine.admin().backup(file);
        }
        long bytes = Files.size(file);
        output().result(
                        Json.object().set("/file", file.toString()).set("/bytes", bytes),
                        "Backed up " + database().describe() + " to " + Text.printable(file.toString()) + " ("
                                + String.format(Locale.ROOT, "%,d", bytes) + " bytes).");
        return OK;
    }
}
