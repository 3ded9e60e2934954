package dev.savetick.internal.cli.support;

import dev.savetick.Savetick;
import dev.savetick.data.Json;
import dev.savetick.internal.cli.command.Subcommand;
import dev.savetick.internal.cli.display.Columns;
import dev.savetick.internal.model.Text;
import java.time.Duration;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Counts a queue's items. */
@Command(name = "queue", description = "Count the items of a queue that is kept in the database.")
public final class QueueCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "NAME", description = "The queue's name.")
    private String name = "";

    @Override
    public Integer call() {
        try (Savetick engine = database().openToRead()) {
            int size = await(engine.shared()
                    .queue(name, Json.class, Duration.ofSeconds(1))
                    .size());
            output().result(
                            Json.object().set("/ok", true).set("/size", size),
                            Text.quote(name) + " has " + Columns.counted(size, "item.", "items."));
        }
        return OK;
    }
}
