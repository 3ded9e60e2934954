package dev.savetick.internal.cli.admin;

import dev.savetick.Metadata;
import dev.savetick.data.Json;
import dev.savetick.internal.cli.command.Subcommand;
import dev.savetick.internal.cli.display.Columns;
import dev.savetick.internal.cli.display.Times;
import dev.savetick.internal.cli.names.NearMatches;
import dev.savetick.internal.cli.names.StoredNames;
import dev.savetick.internal.cli.names.StoredNames.Place;
import dev.savetick.internal.engine.Engine;
import dev.savetick.internal.engine.profile.HeaderMetadata;
import dev.savetick.internal.jobs.feature.admin.StoredRows;
import dev.savetick.internal.jobs.format.HeaderRows;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.ProfileId;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Lists the keys of a store. */
@Command(name = "list", description = "List the saved keys of a store.")
public final class ListCommand extends Subcommand {
    private static final int MOST_NOTED = 20;

    @Parameters(index = "0", arity = "0..1", paramLabel = "PREFIX", description = "Only keys that start with this.")
    private String prefix = "";

    @Option(names = "--limit", paramLabel = "N", description = "At most this many. Default: all.")
    private int limit = Integer.MAX_VALUE;

    @Option(names = "--document", description = "List shared documents instead of profiles.")
    private boolean document;

    @Option(names = "--all-scopes", description = "List the keys of every scope, each with its scope.")
    private boolean allScopes;

    @Mixin
    Times times = new Times();

    private final List<Json> found = new ArrayList<>();
    private final List<ProfileId> unsaved = new ArrayList<>();
    private long saved;

    @Override
    public Integer call() {
        if (limit < 1) {
            throw wrongUsage("--limit must be at least 1.");
        } else if (allScopes && !database().scope().isEmpty()) {
            throw wrongUsage("Give either --scope or --all-scopes.");
        } else if (!prefix.isEmpty()) {
            Text.checkName("prefix", prefix, ProfileId.MAX_KEY_BYTES);
        }
        Place place = Place.of(database().id(document, prefix));
        Columns table = allScopes
                ? new Columns("SCOPE", "KEY", "VERSION", times.heading("SAVED"), "LOCKED BY")
                : new Columns("KEY", "VERSION", times.heading("SAVED"), "LOCKED BY");
        try (Engine engine = database().openToRead()) {
            StoredNames names = new StoredNames(engine);
            List<Place> places = allScopes
                    ? names.places().stream()
                            .filter(it ->
                                    it.space() == place.space() && it.store().equals(place.store()))
                            .toList()
                    : List.of(place);
            for (int at = 0; at < places.size() && saved < limit; at++) {
                names.walk(places.get(at).headers().textPrefix(prefix), header -> {
                    visit(header, names, table);
                    return saved < limit;
                });
            }
            if (saved == 0) {
                output().note("The store " + Text.quote(place.store()) + " has no saved "
                        + (prefix.isEmpty() ? "keys" : "key that starts with " + Text.quote(prefix)) + "."
                        + new NearMatches(engine).ofPrefix(place, prefix));
            }
        }
        if (output().isJson() && !unsaved.isEmpty()) {
            output().note("Messages wait for " + Columns.counted(unsaved.size(), "key", "keys")
                    + " with nothing saved: "
                    + unsaved.stream()
                            .limit(MOST_NOTED)
                            .map(it -> Text.quote(it.key()))
                            .collect(Collectors.joining(", "))
                    + (unsaved.size() > MOST_NOTED ? " and more." : "."));
        }
        unsaved.stream().limit(limit - saved).forEach(id -> add(table, id, "none", "never; messages wait", ""));
        output().result(Json.array(found), saved == 0 && unsaved.isEmpty() ? List.of() : table.lines());
        return OK;
    }

    private void visit(Row row, StoredNames names, Columns table) {
        ProfileId id = StoredRows.idOf(row);
        Header header = HeaderRows.readable(row).orElse(null);
        if (header != null && !header.head().exists()) {
            if (names.hasMessages(id)) {
                unsaved.add(id);
            }
            return;
        }
        saved++;
        Metadata metadata = header == null ? null : new HeaderMetadata(header);
        if (output().isJson()) {
            Json named = (allScopes ? Json.object().set("/scope", id.scope()) : Json.object()).set("/key", id.key());
            found.add(metadata == null ? named.set("/damaged", true) : withMetadata(named, metadata));
        } else if (metadata == null) {
            add(table, id, "damaged", "", "");
        } else {
            add(
                    table,
                    id,
                    metadata.version(),
                    times.show(metadata.savedAt().orElseThrow()),
                    metadata.holder().orElse(""));
        }
    }

    private void add(Columns table, ProfileId id, Object version, String savedAt, String holder) {
        if (allScopes) {
            table.add(id.scope(), id.key(), version, savedAt, holder);
        } else {
            table.add(id.key(), version, savedAt, holder);
        }
    }

    private static Json withMetadata(Json named, Metadata metadata) {
        return named.set("/version", metadata.version())
                .set("/savedAt", metadata.savedAt().orElseThrow().toString())
                .set("/holder", metadata.holder().map(Json::of).orElse(Json.nullValue()));
    }
}
