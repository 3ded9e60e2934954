package dev.savetick.internal.cli.console.acts;

import dev.savetick.Profile;
import dev.savetick.admin.Report;
import dev.savetick.data.Json;
import dev.savetick.internal.cli.console.data.Place;
import dev.savetick.internal.cli.console.data.Player;
import dev.savetick.internal.cli.console.data.Stores;
import dev.savetick.internal.cli.console.data.Subject;
import dev.savetick.internal.cli.console.web.Link;
import dev.savetick.internal.cli.console.web.Refused;
import dev.savetick.internal.cli.console.web.Request;
import dev.savetick.internal.cli.display.Columns;
import dev.savetick.internal.model.Text;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The acts on all that a key has, or all that a user has in any store. */
record AccountActs(Stores stores, Downloads downloads) {
    private static final int SHOWN_KEYS = 50;

    List<Act> all() {
        List<Field> moveFields = List.of(
                Field.line("to", "New key", "Exact, with its case."),
                Field.choice(
                        "keep",
                        "If the new key has data too",
                        "",
                        "Refuse",
                        "from",
                        "Keep this player's data",
                        "to",
                        "Keep the new key's data"));
        return List.of(
                new Act("move", "Move to another key", request -> moveFields, this::move),
                new Act(
                        Act.EXPORT,
                        "Export",
                        request -> List.of(),
                        request -> request.has("user") ? exportUser(request) : export(request)),
                new Act(
                        "erase",
                        "Erase",
                        request -> List.of(),
                        request -> request.has("user") ? eraseUser(request) : erase(request)));
    }

    private Plan move(Request request) {
        Target target = Target.of(stores, request);
        Subject other = target.player().subject().place().profile(request.required("to", "the new key"));
        Profile<Json> from = target.profile();
        Profile<Json> to = stores.profile(other);
        Player there = Player.read(stores, other);
        boolean merging = there.exists();
        boolean keepMoved = request.text("keep").equals("from");
        if (from.key().equals(to.key())) {
            throw new Refused(400, "That is the key that this player has now.");
        } else if (merging && !keepMoved && !request.text("keep").equals("to")) {
            throw new Refused(409, there.nameAndKey() + " has data of its own. Choose whose data to keep.");
        }
        // The record does not name the new key, which may be erased by itself if the move is refused.
        Plan plan = target.plan(
                        "Move " + Text.quote(from.key()) + " to another key"
                                + (merging ? ", keeping the data of " + (keepMoved ? "this one" : "the other") : ""),
                        "Move",
                        (id, listener) -> {
                            Stores.await(
                                    merging
                                            ? stores.admin().move(from, to, (moved, found) -> keepMoved ? moved : found)
                                            : stores.admin().move(from, to));
                            return Outcome.done("Moved.").leadingTo(other.link());
                        })
                .note("The new key is " + Text.quote(to.key()) + ".")
                .note("The data, history, receipts, mail and scores move together. The old key is then as if erased.")
                .warnIf(
                        merging,
                        there.nameAndKey()
                                + " has data of its own. The data that is not kept is pinned, and the receipts and mail of both stay.")
                .warnIf(!to.key().equals(to.key().strip()), "The new key starts or ends with a space, which counts.")
                .warnIf(there.holder().isPresent(), "The new key is being played, and that session ends.")
                .destructive();
        return target.warnOfDisconnect(
                new Target(stores, there).guarded(plan).on(target.player().nameAndKey()));
    }

    private Plan export(Request request) {
        Target target = Target.of(stores, request);
        Profile<Json> profile = target.profile();
        return target.plan(
                        "Export this player",
                        "Export",
                        (id, listener) ->
                                exported(id, stores.admin().exportKey(profile, downloads.fileOf(id), listener)))
                .note(
                        "You get one file with the data, history, mail, receipts and scores. Nothing changes for the player.");
    }

    private Plan exportUser(Request request) {
        String user = request.text("user");
        // The record outlasts an erasure of the user, so it does not name them.
        return ofUser(
                        user,
                        new Plan(
                                "Export all the data of a user",
                                "Export",
                                stores.admin().actions(),
                                searchFor(request),
                                (id, listener) ->
                                        exported(id, stores.admin().exportUser(user, downloads.fileOf(id), listener))))
                .note(
                        "You get one file with their data, history, mail, receipts and scores. Nothing changes for the user.");
    }

    private Plan erase(Request request) {
        Target target = Target.of(stores, request);
        Profile<Json> profile = target.profile();
        Place place = target.player().subject().place();
        return target.warnOfDisconnect(erasing(target.guarded(new Plan(
                "Erase one player from the store " + place,
                "Erase for good",
                stores.admin().actions(),
                place.link("/players"),
                (id, listener) -> {
                    downloads.clear();
                    return Outcome.done(Stores.await(profile.erase()) ? "Erased." : "Nothing was left to erase.");
                }))));
    }

    private Plan eraseUser(Request request) {
        String user = request.text("user");
        Set<Subject> shown = keysOf(user);
        return erasing(ofUser(
                        user,
                        new Plan(
                                "Erase all the data of a user",
                                "Erase for good",
                                stores.admin().actions(),
                                searchFor(request),
                                (id, listener) -> {
                                    downloads.clear();
                                    return Outcome.done("Erased "
                                            + Columns.counted(
                                                    Stores.await(stores.admin().eraseUser(user))
                                                            .size(),
                                                    "key",
                                                    "keys")
                                            + ".");
                                })))
                .warn("Each key is erased whole, even if it also carries other users' ids. Sessions that are live end.")
                .onlyIf(() -> {
                    if (!shown.containsAll(keysOf(user))) {
                        throw new Refused(409, "The user has more keys than the preview showed.");
                    }
                });
    }

    private static Plan erasing(Plan plan) {
        return plan.warn(
                        "The data, history, mail, receipts and the record of what was done to them go for good. This cannot be undone.")
                .note("The record says that you erased someone, and not whom. Leave their name out of the reason.")
                .destructive();
    }

    private Plan ofUser(String user, Plan plan) {
        Set<Subject> keys = keysOf(user);
        if (keys.isEmpty()) {
            throw new Refused(404, "Nothing is stored with the user id " + Text.quote(user) + ".");
        }
        keys.stream()
                .limit(SHOWN_KEYS)
                .forEach(it -> plan.note("It covers " + Text.quote(it.key()) + " in " + it.place() + "."));
        return plan.on("user " + Text.quote(user) + ", with " + Columns.counted(keys.size(), "key", "keys"));
    }

    private Set<Subject> keysOf(String user) {
        return Stores.await(stores.admin().findUser(user)).stream()
                .map(Subject::of)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private static Link searchFor(Request request) {
        return request.inStore("/players").with("q", request.text("user"));
    }

    private static Outcome exported(String id, Report report) {
        return Outcome.done(
                        "Exported " + Columns.counted(report.keys(), "key", "keys")
                                + (report.errors() == 0
                                        ? "."
                                        : ", with " + Columns.counted(report.errors(), "error", "errors") + "."),
                        report.findings().stream()
                                .map(it -> it.place() + ": " + it.message())
                                .toArray(String[]::new))
                .leadingTo(Link.to("/download").with("id", id));
    }
}
