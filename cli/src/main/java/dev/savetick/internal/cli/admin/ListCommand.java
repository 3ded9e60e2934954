package dev.savetick.internal.cli.admin;

import dev.savetick.Savetick;
import dev.savetick.admin.StoredKey;
import dev.savetick.data.Json;
import dev.savetick.internal.cli.command.Subcommand;
import dev.savetick.internal.cli.display.Columns;
import dev.savetick.internal.cli.display.Times;
import dev.savetick.internal.model.Text;
import dev.savetick.shared.Page;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Lists the keys of a store. */
@Command(name = "list", description = "List the saved keys of a store.")
public final class ListCommand extends Subcommand {
    private static final int PAGE_SIZE = 1000;

    @Parameters(index = "0", arity = "0..1", paramLabel = "PREFIX", description = "Only keys that start with this.")
    private String prefix = "";

    @Option(names = "--limit", paramLabel = "N", description = "At most this many. Default: all.")
    private int limit = Integer.MAX_VALUE;

    @Mixin
    Times times = new Times();

    @Override
    public Integer call() {
        if (limit < 1) {
            throw wrongUsage("--limit must be at least 1.");
        }
        Columns table = new Columns("KEY", "VERSION", times.heading("SAVED"), "LOCKED BY");
        List<Json> found = new ArrayList<>();
        long count = visit(output().isJson() ? key -> found.add(toJson(key)) : key -> addRow(table, key));
        if (count == 0) {
            output().note("The store " + Text.quote(database().store()) + " has no "
                    + (prefix.isEmpty() ? "keys" : "key that starts with " + Text.quote(prefix)) + ".");
        }
        output().result(Json.array(found), count == 0 ? List.of() : table.lines());
        return OK;
    }

    private long visit(Consumer<StoredKey> visitor) {
        try (Savetick engine = database().openToRead()) {
            Page<StoredKey> page =
                    await(engine.admin().keys(database().profiles(engine), prefix, Math.min(limit, PAGE_SIZE)));
            for (long count = 0; ; page = await(page.next())) {
                page.items().stream().limit(limit - count).forEach(visitor);
                count += page.items().size();
                if (count >= limit || !page.hasNext()) {
                    return count;
                }
            }
        }
    }

    private void addRow(Columns table, StoredKey key) {
        key.metadata()
                .ifPresentOrElse(
                        it -> table.add(
                                key.key(),
                                it.version(),
                                times.show(it.savedAt().orElseThrow()),
                                it.holder().orElse("")),
                        () -> table.add(key.key(), "damaged", "", ""));
    }

    private static Json toJson(StoredKey key) {
        Json named = Json.object().set("/key", key.key());
        return key.metadata()
                .map(it -> named.set("/version", it.version())
                        .set("/savedAt", it.savedAt().orElseThrow().toString())
                        .set("/holder", it.holder().map(Json::of).orElse(Json.nullValue())))
                .orElseGet(() -> named.set("/damaged", true));
    }
}
