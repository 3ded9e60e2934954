package dev.savetick.internal.cli.everyone;

import dev.savetick.Message;
import dev.savetick.admin.Everyone;
import dev.savetick.admin.ProgressListener;
import dev.savetick.admin.Report;
import dev.savetick.data.Json;
import dev.savetick.internal.cli.command.Subcommand;
import dev.savetick.internal.cli.display.Columns;
import dev.savetick.internal.cli.display.Times;
import dev.savetick.internal.cli.edit.EditWords;
import dev.savetick.internal.cli.names.NearMatches;
import dev.savetick.internal.engine.Engine;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.profile.ProfileId;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The group of commands that act on all the keys of a store. */
@Command(
        name = "everyone",
        description = {"Act once on every profile of a store, online or not.", "If one is cut short, run it again."},
        subcommands = {
            EveryoneCommand.EditAll.class,
            EveryoneCommand.Restore.class,
            EveryoneCommand.Reset.class,
            EveryoneCommand.Undo.class,
            EveryoneCommand.Erase.class,
            EveryoneCommand.Runs.class
        })
public final class EveryoneCommand {
    private static final String KICKS = " Those who are online are saved and disconnected.";
    private static final String OWN_ID = "Makes a repeat do nothing. Default: a new one.";

    @Command(name = "edit", description = "Send one edit to each profile.")
    static final class EditAll extends Work {
        @Parameters(index = "0", paramLabel = "set|add|remove|merge", description = "What to do at the pointer.")
        private String action = "";

        @Parameters(index = "1", paramLabel = "POINTER", description = "A JSON Pointer, such as /coins.")
        private String pointer = "";

        @Parameters(index = "2", arity = "0..1", paramLabel = "VALUE", description = "JSON; for add, a number.")
        private @Nullable String value;

        @Option(names = "--id", required = true, paramLabel = "ID", description = "The same id never acts twice.")
        private String id = "";

        @Override
        String question(String whom) {
            return "Send " + EditWords.read(action, pointer, value) + " to " + whom + "?";
        }

        @Override
        Report run(Everyone everyone, ProgressListener listener) {
            return everyone.send(
                    id(id, "edit", everyone, any -> false),
                    Message.of(EditWords.read(action, pointer, value)),
                    listener);
        }
    }

    @Command(name = "restore", description = "Roll every profile back to a time.")
    static final class Restore extends Work {
        @Option(names = "--at", required = true, paramLabel = "TIME", description = "Such as \"yesterday 21:00\".")
        private String at = "";

        @Option(
                names = "--documents",
                paramLabel = "STORE",
                description = "Also roll back this store of documents. May be repeated.")
        private List<String> documents = new ArrayList<>();

        @Option(
                names = "--board",
                paramLabel = "NAME",
                description = "Also roll back this leaderboard. May be repeated.")
        private List<String> boards = new ArrayList<>();

        @Option(names = "--id", paramLabel = "ID", description = OWN_ID)
        private @Nullable String id;

        @Mixin
        Times times = new Times();

        private Instant time = Instant.EPOCH;

        @Override
        String question(String whom) {
            time = times.parsePast(at);
            return "Roll " + whom + " back to " + times.showWithZone(time)
                    + (documents.isEmpty() ? "" : ", with the documents " + documents)
                    + (boards.isEmpty() ? "" : ", with the boards " + boards) + "? Accounts made since are emptied."
                    + KICKS;
        }

        @Override
        void suggest(NearMatches near) {
            suggestBoards(near, boards);
            documents.forEach(name -> near.warnOfPlace(
                    new ProfileId(ProfileId.Space.DOCUMENT, name, database().scope(), ""), output()));
        }

        @Override
        Report run(Everyone everyone, ProgressListener listener) {
            Everyone chosen = everyone;
            for (String name : documents) {

                chosen = chosen.withDocuments(name);
            }
            for (String name : boards) {

                chosen = chosen.withBoard(name);
            }
            Everyone trial = chosen.dryRun();
            return chosen.restore(
                    id(id, "restore", chosen, earlier -> accepts(stop -> trial.restore(earlier, time, stop))),
                    time,
                    listener);
        }
    }

    @Command(name = "reset", description = "Start a new season. Receipts, history and user ids stay.")
    static final class Reset extends Work {
        @Parameters(paramLabel = "POINTER", description = "The parts to reset. Default: everything.")
        private List<String> pointers = new ArrayList<>();

        @Option(
                names = "--archive",
                paramLabel = "BOARD=NAME",
                description = "First move this leaderboard's scores to a new one. May be repeated.")
        private Map<String, String> archives = new LinkedHashMap<>();

        @Option(names = "--id", paramLabel = "ID", description = OWN_ID)
        private @Nullable String id;

        @Override
        String question(String whom) {
            return "Reset " + (pointers.isEmpty() ? "ALL the data" : String.join(", ", pointers)) + " of " + whom
                    + (archives.isEmpty() ? "" : ", archiving " + archives) + "?" + KICKS;
        }

        @Override
        void suggest(NearMatches near) {
            suggestBoards(near, archives.keySet());
        }

        @Override
        Report run(Everyone everyone, ProgressListener listener) {
            Everyone chosen = everyone;
            for (Map.Entry<String, String> archive : archives.entrySet()) {
                chosen = chosen.archiving(archive.getKey(), archive.getValue());
            }
            Everyone trial = chosen.dryRun();
            String used = id(id, "reset", chosen, earlier -> accepts(stop -> trial.reset(earlier, pointers, stop)));
            return chosen.reset(used, pointers, listener);
        }
    }

    @Command(name = "undo", description = "Roll back to just before a restore or a reset.")
    static final class Undo extends Work {
        @Parameters(index = "0", paramLabel = "ID", description = "As everyone list shows it.")
        private String id = "";

        @Override
        String question(String whom) {
            return "Undo " + Text.quote(id) + ", and all that was played since?" + KICKS;
        }

        @Override
        Report run(Everyone everyone, ProgressListener listener) {
            return everyone.undo(id, listener);
        }
    }

    @Command(
            name = "erase",
            description =
                    "Erase those who have been away. Whoever is online, or has bought something since, is spared.")
    static final class Erase extends Work {
        @Option(
                names = "--not-seen-since",
                required = true,
                paramLabel = "TIME",
                description = "Such as 2025-01-01 or \"365d ago\".")
        private String since = "";

        @Mixin
        Times times = new Times();

        private Instant time = Instant.EPOCH;

        @Override
        String question(String whom) {
            time = times.parsePast(since);
            return "Of " + whom + ", erase those not seen since " + times.showWithZone(time)
                    + ", with their history and receipts? This cannot be undone.";
        }

        @Override
        Report run(Everyone everyone, ProgressListener listener) {
            return everyone.erase(time, listener);
        }
    }

    @Command(name = "list", description = "List the edits, restores and resets so far, the newest first.")
    static final class Runs extends Subcommand {
        @Mixin
        Times times = new Times();

        @Override
        public Integer call() {
            try (Engine engine = database().openToRead()) {
                new NearMatches(engine).warnOfPlace(database().id(false, ""), output());
                List<Everyone.Run> runs =
                        engine.admin().everyone(database().profiles(engine)).runs();
                Columns table = new Columns("ID", times.heading("STARTED"), "STATE", "WHAT");
                runs.forEach(it -> table.add(
                        it.id(),
                        times.show(it.startedAt()),
                        it.isFinished() ? "finished" : "unfinished",
                        it.description()));
                output().result(
                                Json.array(runs.stream()
                                        .map(it -> Json.object()
                                                .set("/id", it.id())
                                                .set(
                                                        "/startedAt",
                                                        it.startedAt().toString())
                                                .set("/finished", it.isFinished())
                                                .set("/description", it.description()))
                                        .toList()),
                                runs.isEmpty()
                                        ? List.of("Nothing has been done to everyone in this store and scope.")
                                        : table.lines());
            }
            return OK;
        }
    }
}
