package dev.savetick.internal.cli.index;

import dev.savetick.Profiles;
import dev.savetick.admin.Index;
import dev.savetick.admin.Lookup;
import dev.savetick.data.Json;
import dev.savetick.internal.cli.command.CommandFailure;
import dev.savetick.internal.cli.command.Progress;
import dev.savetick.internal.cli.command.Subcommand;
import dev.savetick.internal.cli.display.Columns;
import dev.savetick.internal.cli.names.NearMatches;
import dev.savetick.internal.cli.names.StoredNames;
import dev.savetick.internal.engine.Engine;
import dev.savetick.internal.model.Text;
import dev.savetick.outcome.Reason;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Adds, lists and removes the indexes of a store. */
@Command(
        name = "index",
        description = "Add, list or remove the indexes of a store.",
        subcommands = {IndexCommand.Add.class, IndexCommand.ListAll.class, IndexCommand.Remove.class})
public final class IndexCommand {
    @Command(name = "add", description = "Add an index, and wait until it holds every profile.")
    static final class Add extends Subcommand {
        @Parameters(index = "0", paramLabel = "NAME", description = "What find calls it.")
        private String name = "";

        @Parameters(
                index = "1",
                paramLabel = "PATH",
                description = "A JSON Pointer, such as /name or '/inventory/*/id'.")
        private String path = "";

        @Option(names = "--ignore-case", description = "Find Ann as ann, too.")
        private boolean ignoreCase;

        @Override
        public Integer call() {
            try (Engine engine = database().openToChange();
                    Progress progress = output().progress("Indexing")) {
                Profiles<Json> store = database().profiles(engine);
                new NearMatches(engine)
                        .requirePlace(StoredNames.Place.of(database().id(false, "")));
                progress.show("reading every profile");
                recording()
                        .around(
                                engine,
                                null,
                                "Add the index " + Text.quote(name) + " on " + path + " to " + Text.quote(store.name()),
                                () -> await(engine.admin().addIndex(store, name, path, ignoreCase)));
                if (Stream.of(
                                Lookup.prefix(name, ""),
                                Lookup.between(name, Json.of(-Double.MAX_VALUE), Json.of(Double.MAX_VALUE)))
                        .allMatch(any -> await(engine.admin().find(store, any, 1))
                                .items()
                                .isEmpty())) {
                    output().note("warning: No profile of this scope has a text or a number at " + Text.quote(path)
                            + " yet. For a list's elements, end the path with /*.");
                }
            }
            output().result(
                            Json.object().set("/ok", true).set("/name", name).set("/complete", true),
                            "The index " + Text.quote(name) + " is complete.");
            return OK;
        }
    }

    @Command(name = "list", description = "List the indexes.")
    static final class ListAll extends Subcommand {
        @Override
        public Integer call() {
            try (Engine engine = database().openToRead()) {
                new NearMatches(engine).warnOfPlace(database().id(false, ""), output());

                List<Index> indexes = await(engine.admin().indexes(database().profiles(engine)));
                Columns table = new Columns("NAME", "PATH", "CASE", "STATE");
                indexes.forEach(it -> table.add(
                        it.name(),
                        it.path(),
                        it.ignoresCase() ? "ignored" : "counts",
                        it.isComplete() ? "complete" : "filling"));
                output().result(
                                Json.array(indexes.stream()
                                        .map(it -> Json.object()
                                                .set("/name", it.name())
                                                .set("/path", it.path())
                                                .set("/ignoreCase", it.ignoresCase())
                                                .set("/complete", it.isComplete()))
                                        .toList()),
                                indexes.isEmpty()
                                        ? List.of("The store "
                                                + Text.quote(database().store()) + " has no index.")
                                        : table.lines());
            }
            return OK;
        }
    }

    @Command(name = "remove", description = "Remove an index. No profile changes.")
    static final class Remove extends Subcommand {
        @Parameters(index = "0", paramLabel = "NAME", description = "The index's name.")
        private String name = "";

        @Override
        public Integer call() {
            try (Engine engine = database().openToChange()) {
                new NearMatches(engine).warnOfPlace(database().id(false, ""), output());

                if (!recording()
                        .around(
                                engine,
                                null,
                                "Remove the index " + Text.quote(name) + " of "
                                        + Text.quote(database().store()),
                                () -> await(
                                        engine.admin().removeIndex(database().profiles(engine), name)))) {
                    throw new CommandFailure(
                            Reason.NOT_FOUND,
                            "The store " + Text.quote(database().store()) + " has no index " + Text.quote(name)
                                    + ". The command index list shows them.");
                }
            }
            output().result(
                            Json.object().set("/ok", true).set("/name", name).set("/removed", true),
                            "Removed the index " + Text.quote(name) + ".");
            return OK;
        }
    }
}
