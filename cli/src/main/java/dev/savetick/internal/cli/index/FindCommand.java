package dev.savetick.internal.cli.index;

import dev.savetick.Metadata;
import dev.savetick.admin.Lookup;
import dev.savetick.admin.StoredKey;
import dev.savetick.data.Json;
import dev.savetick.internal.cli.command.Subcommand;
import dev.savetick.internal.cli.display.Columns;
import dev.savetick.internal.cli.display.Times;
import dev.savetick.internal.cli.names.NearMatches;
import dev.savetick.internal.engine.Engine;
import dev.savetick.internal.model.Text;
import dev.savetick.shared.Page;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Finds keys by an index. */
@Command(name = "find", description = "List the keys that have a value in an index, the newest claim first.")
public final class FindCommand extends Subcommand {
    private static final int PAGE_SIZE = 200;

    @Parameters(index = "0", paramLabel = "INDEX", description = "The index's name.")
    private String index = "";

    @Parameters(
            index = "1",
            paramLabel = "VALUE",
            description = "Text, as it is. A number finds that text and that number.")
    private String value = "";

    @Option(names = "--prefix", description = "All texts that start with VALUE.")
    private boolean prefix;

    @Option(
            names = "--to",
            paramLabel = "LAST",
            description = "All from VALUE to this: numbers if both are, or else texts.")
    private @Nullable String last;

    @Option(names = "--limit", paramLabel = "N", description = "At most this many. Default: all.")
    private int limit = Integer.MAX_VALUE;

    @Mixin
    Times times = new Times();

    @Override
    public Integer call() {
        if (limit < 1 || (prefix && last != null)) {
            throw wrongUsage(limit < 1 ? "--limit must be at least 1." : "Give either --prefix or --to.");
        }
        Map<String, StoredKey> found = new LinkedHashMap<>();
        try (Engine engine = database().openToRead()) {
            new NearMatches(engine).warnOfPlace(database().id(false, ""), output());

            for (Lookup lookup : lookups()) {
                for (Page<StoredKey> page = await(
                                engine.admin().find(database().profiles(engine), lookup, Math.min(limit, PAGE_SIZE)));
                        ;
                        page = await(page.next())) {
                    page.items().stream().limit(limit - found.size()).forEach(key -> found.putIfAbsent(key.key(), key));
                    if (!page.hasNext() || found.size() >= limit) {
                        break;
                    }
                }
            }
        }
        if (found.isEmpty()) {
            output().note("No saved profile has that in the index " + Text.quote(index) + ".");
        }
        Columns table = new Columns("KEY", times.heading("LAST SEEN"), "LOCKED BY");
        found.values()
                .forEach(it -> table.add(
                        it.key(),
                        it.metadata()
                                .flatMap(Metadata::lastSeenAt)
                                .map(times::show)
                                .orElse("damaged"),
                        it.metadata().flatMap(Metadata::holder).orElse("")));
        output().result(
                        Json.array(found.keySet().stream()
                                .map(key -> Json.object().set("/key", key))
                                .toList()),
                        found.isEmpty() ? List.of() : table.lines());
        return OK;
    }

    private List<Lookup> lookups() {
        if (prefix) {
            return List.of(Lookup.prefix(index, value));
        }
        String most = Objects.requireNonNullElse(last, value);
        Lookup texts = Lookup.between(index, Json.of(value), Json.of(most));
        Optional<Lookup> numbers =
                number(value).flatMap(from -> number(most).map(to -> Lookup.between(index, from, to)));
        return numbers.isEmpty()
                ? List.of(texts)
                : last == null ? List.of(texts, numbers.get()) : List.of(numbers.get());
    }

    /** As JSON writes one, so that a name like 007 is not. */
    public static Optional<Json> number(String typed) {
        try {
            return Optional.of(Json.parse(typed)).filter(Json::isNumber);
        } catch (IllegalArgumentException text) {
            return Optional.empty();
        }
    }
}
