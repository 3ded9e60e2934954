package dev.savetick.internal.cli.console.acts;

import dev.savetick.Message;
import dev.savetick.PendingMessage;
import dev.savetick.Profile;
import dev.savetick.View;
import dev.savetick.data.Edit;
import dev.savetick.data.Json;
import dev.savetick.history.Version;
import dev.savetick.internal.cli.console.data.Brief;
import dev.savetick.internal.cli.console.data.Changes;
import dev.savetick.internal.cli.console.data.Past;
import dev.savetick.internal.cli.console.data.Player;
import dev.savetick.internal.cli.console.data.Pointers;
import dev.savetick.internal.cli.console.data.Stores;
import dev.savetick.internal.cli.console.data.Subject;
import dev.savetick.internal.cli.console.data.Whereabouts;
import dev.savetick.internal.cli.console.web.Refused;
import dev.savetick.internal.cli.console.web.Request;
import dev.savetick.internal.model.Text;
import java.util.List;

/** The acts that go through a player's mailbox, and so need no lock. */
record MailActs(Stores stores) {
    private static final int SHOWN_CHANGES = 30;

    List<Act> all() {
        return List.of(
                new Act(
                        "edit",
                        "Edit a value",
                        request -> Contents.EDIT_FIELDS,
                        request -> edit(Target.of(stores, request), Contents.edit(request))),
                new Act("give-back", "Give it back", request -> List.of(), this::giveBack),
                new Act("send", "Send a message", request -> Contents.MESSAGE_FIELDS, this::send),
                new Act("cancel", "Cancel a message", request -> List.of(), this::cancel));
    }

    private Plan edit(Target target, Edit edit) {
        return edit(target, edit, withPending(target.profile()));
    }

    private Plan edit(Target target, Edit edit, Json now) {
        Json then;
        try {
            then = now.apply(edit);
        } catch (IllegalArgumentException misfit) {
            throw new Refused(400, "The edit does not fit this player's data. " + Text.describe(misfit));
        }
        String path = edit.toJson().get("/path").orElseThrow().asText();
        Changes changes = Changes.between(now, then, "", 0, SHOWN_CHANGES);
        boolean byPosition = Pointers.steps(path).stream()
                .anyMatch(it -> !it.name().equals("-")
                        && now.get(Pointers.parent(it.pointer()))
                                .filter(Json::isArray)
                                .isPresent());
        boolean replaces = !edit.toJson().get("/op").orElseThrow().asText().equals("add");
        List<Object> previewed = Whereabouts.markOf(path, now, replaces);
        Profile<Json> profile = target.profile();
        return sending(target, Contents.describe(edit), "Send the edit", Message.of(edit))
                .changing(changes)
                .onlyIf(() -> {
                    if (!Whereabouts.markOf(path, withPending(profile), replaces)
                            .equals(previewed)) {
                        throw new Refused(
                                409,
                                "What is at that path has changed since the preview. Start again to see it as it is.");
                    }
                })
                .warnIf(
                        Pointers.steps(path).stream()
                                .anyMatch(it -> !it.name().equals(it.name().strip())),
                        "A name in the path starts or ends with a space, which counts.")
                .warnIf(
                        replaces && !path.endsWith("/-") && target.player().isOnline(),
                        "The player is online, and this also replaces what they have put there since the last save.")
                .note(
                        "The game checks the edit when it applies it, and drops one that does not fit its types or rules.")
                .warnIf(
                        changes.total() == 0,
                        "As the data is now, with the edits that are pending, this changes nothing.")
                .warnIf(
                        byPosition && target.player().isOnline(),
                        "The path counts places in a list, and the player may rearrange that before the edit arrives.");
    }

    /** Copies one value out of an earlier version, and leaves the rest as it is. */
    private Plan giveBack(Request request) {
        Target target = Target.of(stores, request);
        Past past = Past.of(stores, target.player().subject(), request.moments());
        Version version = past.choose(request.required("version", "a version")).version();
        String source = request.required("source", "the path of what was lost");
        Json then = past.read(version);
        Json lost = then.get(source)
                .orElseThrow(() -> new Refused(404, "Version " + version.number() + " has nothing at that path."));
        Profile<Json> profile = target.profile();
        Json now = withPending(profile);
        String path = Whereabouts.placeFor(
                        source,
                        then,
                        now,
                        !request.required("path", "the path at which it goes back")
                                .endsWith("/-"))
                .orElseThrow(() ->
                        new Refused(409, "What held it is gone too. Give that back, or use Edit to put it elsewhere."));
        List<String> copies = Whereabouts.copiesOf(lost, now);
        boolean taken = !path.endsWith("/-")
                && now.get(path).filter(it -> !it.isNull() && !it.equals(lost)).isPresent();
        return edit(target, Contents.checked(Edit.set(path, lost)), now)
                .note("It is copied from version " + version.number() + ", saved "
                        + request.moments().exact(version.savedAt())
                        + ". If it was traded or given away, the other player keeps theirs.")
                .warnIf(
                        version.migrations() != past.newest().migrations(),
                        "The game has migrated its data since, so it may no longer know this form.")
                .warnIf(
                        !copies.isEmpty(),
                        "The player already has one just like it, at " + Brief.cut(String.join(", ", copies), 200)
                                + ". That counts their pending mail.")
                .warnIf(taken, "Something else is in that place now, and is replaced.")
                .onlyIf(() -> {
                    if (Whereabouts.copiesOf(lost, withPending(profile)).size() > copies.size()) {
                        throw new Refused(409, "The player has got one since the preview, perhaps from a colleague.");
                    }
                });
    }

    private Plan send(Request request) {
        String type = Contents.type(request);
        Json payload = Contents.payload(request);
        return sending(
                        Target.of(stores, request),
                        "Send the message " + Brief.message(type, payload),
                        "Send the message",
                        Message.of(type, payload))
                .note("The game's handler decides what it does. Without one for this type, it stays in the mail.");
    }

    private Plan cancel(Request request) {
        Target target = Target.of(stores, request);
        Profile<Json> profile = target.profile();
        PendingMessage message = Stores.await(profile.pending()).stream()
                .filter(it -> !it.isPurchase() && it.id().equals(request.text("message")))
                .findFirst()
                .orElseThrow(
                        () -> new Refused(404, "That message is no longer pending. It has been applied or cancelled."));
        return target.plan(
                        "Cancel the message: " + Brief.message(message.type(), message.payload()),
                        "Cancel the message",
                        (id, listener) -> Stores.await(profile.cancel(message.id()))
                                ? Outcome.done("Cancelled.")
                                : Outcome.of(Outcome.Kind.NOT_DONE, "Too late: the message was no longer pending."))
                .note("It was sent " + request.moments().exact(message.sentAt())
                        + ". If it was a gift, its giver gets nothing back.");
    }

    private static Plan sending(Target target, String description, String verb, Message message) {
        Profile<Json> profile = target.profile();
        Stores stores = target.stores();
        Subject subject = target.player().subject();
        return target.plan(description, verb, (id, listener) -> {
                    String when = new Target(stores, Player.read(stores, subject)).whenApplied();
                    Stores.await(profile.send(message.withId(id)));
                    return Outcome.done("Sent.", when);
                })
                .note(target.whenApplied())
                .repeatable();
    }

    private static Json withPending(Profile<Json> profile) {
        return Stores.await(profile.viewWithPending())
                .map(View::data)
                .orElseThrow(() -> new Refused(404, "This key has no saved data to edit."));
    }
}
