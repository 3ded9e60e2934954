package dev.savetick.internal.cli.console.acts;

import dev.savetick.Message;
import dev.savetick.admin.Everyone;
import dev.savetick.admin.Index;
import dev.savetick.admin.Lookup;
import dev.savetick.admin.ProgressListener;
import dev.savetick.admin.Report;
import dev.savetick.admin.StoredName;
import dev.savetick.data.Edit;
import dev.savetick.data.Json;
import dev.savetick.internal.cli.console.data.Brief;
import dev.savetick.internal.cli.console.data.Place;
import dev.savetick.internal.cli.console.data.Pointers;
import dev.savetick.internal.cli.console.data.Stores;
import dev.savetick.internal.cli.console.web.Refused;
import dev.savetick.internal.cli.console.web.Request;
import dev.savetick.internal.cli.display.Columns;
import dev.savetick.internal.cli.index.FindCommand;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.profile.ProfileId;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The acts on a whole store: work on everyone, which always has a dry run first, and adding an index. */
record StoreActs(Stores stores) {
    private static final int SHOWN_FINDINGS = 200;
    private static final String DISCONNECTS =
            "Those who are online are saved and disconnected. Close the servers to players first.";
    private static final Field TIME =
            Field.line("time", "Time", "Such as yesterday 21:00, 2026-12-01 14:30 or 365d ago.");
    private static final Field RUN = Field.line(
            "run",
            "Id (optional)",
            "The same id never acts twice. To go on with unfinished work, give its id and the same settings.");

    @FunctionalInterface
    private interface Call {
        Report on(Everyone everyone, String id, ProgressListener listener);
    }

    List<Act> all() {
        return List.of(
                onSome("everyone-edit", "Edit everyone", Contents.EDIT_FIELDS, true, this::edit),
                onSome("everyone-send", "Send everyone a message", Contents.MESSAGE_FIELDS, true, this::send),
                onSome(
                        "everyone-restore",
                        "Roll everyone back",
                        List.of(
                                TIME,
                                Field.text(
                                        "documents",
                                        "Stores of documents to roll back too (optional)",
                                        "One to a line."),
                                Field.text("boards", "Leaderboards to roll back too (optional)", "One to a line.")),
                        true,
                        this::restore),
                onSome(
                        "everyone-reset",
                        "Start a new season",
                        List.of(
                                Field.text(
                                        "paths",
                                        "Paths to reset",
                                        "One to a line, such as /coins. With none, all the data is reset."),
                                Field.line(
                                        "board",
                                        "Leaderboard to archive (optional)",
                                        "Its scores move to a new board."),
                                Field.line("archive", "Name of that new board", "Such as: richest, season 1.")),
                        true,
                        this::reset),
                onSome(
                        "everyone-erase",
                        "Erase those who have been away",
                        List.of(Field.line("time", "Not seen since", "Such as 2025-01-01 or 365d ago.")),
                        false,
                        this::erase),
                new Act(
                        "everyone-undo",
                        "Undo work on everyone",
                        request -> List.of(Field.line("run", "Id", "That of a rollback or a new season.")),
                        this::undo),
                new Act(
                        "index",
                        "Add an index",
                        request -> List.of(
                                Field.line(
                                        "name",
                                        "Name",
                                        "The index called name also gives each page its player's name."),
                                Field.line(
                                        "path",
                                        "Path",
                                        "Such as /name. A star stands for every element, as in /inventory/*/id."),
                                Field.choice("case", "Letter case", "", "Ignore it", "exact", "It counts")),
                        this::addIndex));
    }

    private Act onSome(String name, String title, List<Field> own, boolean hasId, Function<Request, Plan> planner) {
        return new Act(
                name,
                title,
                request -> {
                    List<Field> fields = new ArrayList<>(own);
                    List<Index> indexes = stores.indexes(stores.place(request));
                    if (!indexes.isEmpty()) {
                        Stream<String> choices = indexes.stream()
                                .flatMap(it -> Stream.of(it.name(), "Only those with this " + it.name()));
                        fields.add(Field.choice(
                                "index",
                                "Whom",
                                Stream.concat(Stream.of("", "Everyone"), choices)
                                        .toArray(String[]::new)));
                        fields.add(Field.line(
                                "having",
                                "Value in that index",
                                "Put text that looks like a number in double quotes."));
                    }
                    if (hasId) {
                        fields.add(RUN);
                    }
                    return fields;
                },
                planner);
    }

    private Plan edit(Request request) {
        Edit edit = Contents.edit(request);
        return sending(request, Contents.describe(edit), Message.of(edit));
    }

    private Plan send(Request request) {
        String type = Contents.type(request);
        Json payload = Contents.payload(request);
        return sending(request, "Send the message " + Brief.message(type, payload), Message.of(type, payload));
    }

    private Plan sending(Request request, String description, Message message) {
        return plan(
                        request,
                        description,
                        "Send to all of them",
                        (everyone, id, listener) -> everyone.send(id, message, listener))
                .note("Those who are online get it at once, and the others when they next join. There is no undo.");
    }

    private Plan restore(Request request) {
        Instant time = time(request);
        List<String> documents = lines(request, "documents");
        List<String> boards = lines(request, "boards");
        String also = Stream.concat(documents.stream(), boards.stream())
                .map(it -> ", with " + Text.quote(it))
                .collect(Collectors.joining());
        return plan(
                        request,
                        "Roll back to " + request.moments().exact(time) + also,
                        "Roll them back",
                        (everyone, id, listener) -> {
                            Everyone chosen = everyone;
                            for (String name : documents) {
                                chosen = chosen.withDocuments(name);
                            }
                            for (String name : boards) {
                                chosen = chosen.withBoard(name);
                            }
                            return chosen.restore(id, time, listener);
                        })
                .warn(DISCONNECTS)
                .warn(
                        "Accounts made since are emptied, messages sent since are withdrawn, and purchases since are undone.")
                .note("Each replaced version is pinned, so this can be undone.")
                .destructive();
    }

    private Plan reset(Request request) {
        List<String> paths =
                lines(request, "paths").stream().map(Pointers::typed).toList();
        Optional<String> board = lines(request, "board").stream().findFirst();
        String archive = board.isPresent()
                ? request.required("archive", "a name for the archived board").strip()
                : "";
        String description = "Reset " + (paths.isEmpty() ? "all the data" : String.join(", ", paths))
                + board.map(it -> ", and archive " + Text.quote(it) + " as " + Text.quote(archive))
                        .orElse("");
        return plan(
                        request,
                        description,
                        "Reset them",
                        (everyone, id, listener) -> board.map(it -> everyone.archiving(it, archive))
                                .orElse(everyone)
                                .reset(id, paths, listener))
                .warn(DISCONNECTS)
                .note(
                        "The game fills in what was reset at the next join. Receipts, history and mail stay, and this can be undone.")
                .destructive();
    }

    private Plan erase(Request request) {
        Instant time = time(request);
        return plan(
                        request,
                        "Erase those not seen since " + request.moments().exact(time),
                        "Erase them for good",
                        (everyone, id, listener) -> everyone.erase(time, listener))
                .warn("Their data, history, mail and receipts go for good. This cannot be undone.")
                .note("Whoever is online, returns meanwhile or has bought something since is spared.")
                .destructive();
    }

    private Plan undo(Request request) {
        String run = request.required("run", "the id of the work");
        return plan(
                        request,
                        "Undo " + Text.quote(run),
                        "Undo it",
                        (everyone, id, listener) -> everyone.undo(run, listener))
                .warn(DISCONNECTS)
                .warn("All that was played since that work is taken back too.")
                .destructive();
    }

    private Plan addIndex(Request request) {
        Place place = stores.place(request);
        String name =
                Text.checkName("index name", request.required("name", "a name").strip(), ProfileId.MAX_NAME_BYTES);
        String path = Pointers.typed(request.required("path", "a path").strip());
        boolean ignoreCase = !request.has("case");
        return new Plan(
                        "Add the index " + Text.quote(name) + " on " + path + " to " + place.store(),
                        "Add the index",
                        stores.admin().actions(),
                        place.link("/players"),
                        (id, listener) -> {
                            Stores.await(stores.admin().addIndex(stores.profiles(place), name, path, ignoreCase));
                            return Outcome.done("The index is complete.");
                        })
                .note(
                        "Each stored profile is read once, which disturbs no player. From then on every server keeps the index right.")
                .repeatable();
    }

    private Plan plan(Request request, String what, String verb, Call call) {
        Place place = stores.place(request);
        if (!stores.places(StoredName.Kind.PROFILES).contains(place)) {
            throw new Refused(404, "There is no store " + Text.quote(place.toString()) + ".");
        } else if (request.has("having") && !request.has("index")) {
            throw new Refused(400, "You gave a value but chose everyone. Choose its index, or clear the value.");
        }
        Everyone all = stores.admin().everyone(stores.profiles(place));
        Everyone chosen = request.has("index") ? all.where(lookup(request)) : all;
        // The record outlasts every erasure, and the value may be a player's name. So only the preview shows that.
        String whom = request.has("index") ? "those found by " + request.text("index") : "everyone";
        String run = request.text("run");
        Plan plan = new Plan(
                        what + ", for " + whom + " in " + place,
                        verb,
                        stores.admin().actions(),
                        place.link("/everyone"),
                        (id, listener) -> outcome("Changed ", call.on(chosen, run.isEmpty() ? id : run, listener)))
                .triedBy((id, listener) ->
                        outcome("It would change ", call.on(chosen.dryRun(), run.isEmpty() ? id : run, listener)));
        if (request.has("index")) {
            plan.on("those with the " + request.text("index") + " " + Text.quote(request.text("having")));
        }
        List<Everyone.Run> runs = all.runs();
        runs.stream()
                .filter(it -> !it.isFinished() && !it.id().equals(run))
                .limit(3)
                .forEach(it -> plan.warn("Earlier work is unfinished: " + it.description()
                        + ". If this is meant to go on with it, give the id " + it.id()
                        + ", or some players get it twice."));
        runs.stream()
                .filter(it ->
                        it.isFinished() && it.startedAt().isAfter(Instant.now().minus(Duration.ofDays(1))))
                .limit(3)
                .forEach(it -> plan.warn("Make sure that this does not repeat what was done "
                        + request.moments().exact(it.startedAt()) + ": " + it.description() + "."));
        return plan;
    }

    private static Lookup lookup(Request request) {
        String typed = request.required("having", "a value for the index");
        Json value = typed.matches("\".*\"")
                ? Json.parse(typed)
                : FindCommand.number(typed).orElse(Json.of(typed));
        return Lookup.between(request.text("index"), value, value);
    }

    private static List<String> lines(Request request, String field) {
        return request.text(field)
                .lines()
                .map(String::strip)
                .filter(it -> !it.isEmpty())
                .toList();
    }

    private static Instant time(Request request) {
        return request.moments().times().parsePast(request.required("time", "a time"));
    }

    private static Outcome outcome(String lead, Report report) {
        List<String> details = new ArrayList<>();
        report.findings().stream()
                .sorted(Comparator.comparing(it -> !it.isError()))
                .limit(SHOWN_FINDINGS)
                .forEach(it -> details.add((it.isError() ? "Failed: " : "") + it.place() + ": " + it.message()));
        if (report.findings().size() > SHOWN_FINDINGS) {
            details.add("These are only the first " + SHOWN_FINDINGS
                    + ". The command \"savetick everyone\" prints them all.");
        }
        return Outcome.of(
                report.errors() == 0 ? Outcome.Kind.DONE : Outcome.Kind.UNFINISHED,
                lead + Columns.counted(report.keys(), "key", "keys")
                        + (report.sharedEntries() == 0
                                ? ""
                                : " and " + Columns.counted(report.sharedEntries(), "score", "scores"))
                        + "; " + Brief.number(report.skipped()) + " skipped, " + Brief.number(report.errors())
                        + " failed.",
                details.toArray(String[]::new));
    }
}
