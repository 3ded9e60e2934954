package dev.savetick.internal.cli.support;

import dev.savetick.Savetick;
import dev.savetick.admin.StoredName;
import dev.savetick.data.Json;
import dev.savetick.internal.cli.command.Subcommand;
import dev.savetick.internal.cli.display.Columns;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;

/** Lists what the database holds. */
@Command(
        name = "stores",
        description = "List the stores of profiles and documents and the leaderboards, with their scopes.")
public final class StoresCommand extends Subcommand {
    @Override
    public Integer call() {
        try (Savetick engine = database().openToRead()) {
            List<StoredName> names = await(engine.admin().names());
            Columns table = new Columns("KIND", "NAME", "SCOPE");
            names.forEach(it -> table.add(kindOf(it), it.name(), it.scope()));
            output().result(
                            Json.array(names.stream()
                                    .map(it -> Json.object()
                                            .set("/kind", kindOf(it))
                                            .set("/name", it.name())
                                            .set("/scope", it.scope()))
                                    .toList()),
                            names.isEmpty() ? List.of("The database is empty.") : table.lines());
        }
        return OK;
    }

    private static String kindOf(StoredName name) {
        return name.kind().name().toLowerCase(Locale.ROOT);
    }
}
