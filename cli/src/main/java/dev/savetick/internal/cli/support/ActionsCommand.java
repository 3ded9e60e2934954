package dev.savetick.internal.cli.support;

import dev.savetick.admin.ActionLog;
import dev.savetick.admin.StoredKey;
import dev.savetick.data.Json;
import dev.savetick.internal.cli.command.Subcommand;
import dev.savetick.internal.cli.display.Columns;
import dev.savetick.internal.cli.display.Times;
import dev.savetick.internal.cli.names.NearMatches;
import dev.savetick.internal.engine.Engine;
import dev.savetick.internal.engine.admin.AdminHandle;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Shows the record of who did what. */
@Command(
        name = "actions",
        description = "List the changes that the command and the console have made, the newest first.")
public final class ActionsCommand extends Subcommand {
    @Parameters(index = "0", arity = "0..1", paramLabel = "KEY", description = "Only those to this profile.")
    private @Nullable String key;

    @Option(names = "--limit", paramLabel = "N", description = "How many to show, up to 1,000. Default: 50.")
    private int limit = 50;

    @Option(names = "--document", description = "The key is a shared document's.")
    private boolean document;

    @Mixin
    Times times = new Times();

    @Override
    public Integer call() {
        try (Engine engine = database().openToRead()) {
            ActionLog log = key == null
                    ? engine.admin().actions()
                    : ((AdminHandle) engine.admin()).actions(database().id(document, key));
            List<ActionLog.Entry> entries = await(log.entries(limit)).items();
            if (key != null && entries.isEmpty()) {
                new NearMatches(engine).warnIfUnknown(database().id(document, key), output());
            }
            Columns table = new Columns(times.heading("TIME"), "WHO", "KEY", "WHAT", "REASON", "OUTCOME");
            entries.forEach(it -> table.add(
                    times.show(it.time()),
                    it.operator(),
                    it.key().map(StoredKey::key).orElse(""),
                    it.description(),
                    it.reason(),
                    it.outcome().orElse("unknown")));
            output().result(
                            Json.array(
                                    entries.stream().map(ActionsCommand::toJson).toList()),
                            entries.isEmpty() ? List.of("No change is recorded.") : table.lines());
        }
        return OK;
    }

    private static Json toJson(ActionLog.Entry entry) {
        Json json = Json.object()
                .set("/at", entry.time().toString())
                .set("/operator", entry.operator())
                .set("/description", entry.description())
                .set("/reason", entry.reason())
                .set("/outcome", entry.outcome().map(Json::of).orElse(Json.nullValue()));
        return entry.key()
                .map(it ->
                        json.set("/store", it.store()).set("/scope", it.scope()).set("/key", it.key()))
                .orElse(json);
    }
}
