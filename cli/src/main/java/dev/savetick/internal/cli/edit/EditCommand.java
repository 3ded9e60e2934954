package dev.savetick.internal.cli.edit;

import dev.savetick.Message;
import dev.savetick.Metadata;
import dev.savetick.Profile;
import dev.savetick.SavetickException;
import dev.savetick.Ticket;
import dev.savetick.View;
import dev.savetick.data.Edit;
import dev.savetick.data.Json;
import dev.savetick.internal.cli.command.CommandFailure;
import dev.savetick.internal.cli.command.Subcommand;
import dev.savetick.internal.cli.names.NearMatches;
import dev.savetick.internal.engine.Engine;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.outcome.Reason;
import dev.savetick.shared.Document;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Sends an edit as a message, so that it needs no lock and is applied once. */
@Command(
        name = "edit",
        description = {
            "Change a profile, whether the player is online or not.",
            "The server that has the profile open applies the edit at once; otherwise the next load does."
        })
public final class EditCommand extends Subcommand {
    private final String defaultId = "edit-" + UUID.randomUUID();

    @Parameters(index = "0", paramLabel = "KEY", description = "The profile's key.")
    private String key = "";

    @Parameters(index = "1", paramLabel = "set|add|remove|merge", description = "What to do at the pointer.")
    private String action = "";

    @Parameters(index = "2", paramLabel = "POINTER", description = "A JSON Pointer, such as /coins.")
    private String pointer = "";

    @Parameters(index = "3", arity = "0..1", paramLabel = "VALUE", description = "JSON; for add, a number.")
    private @Nullable String value;

    @Option(
            names = "--id",
            paramLabel = "ID",
            description = "Makes a repeat safe: an edit with this id is applied once.")
    private String id = defaultId;

    @Option(names = "--document", description = "The key is a shared document's, which is changed at once.")
    private boolean document;

    @Override
    public Integer call() {
        Edit edit = EditWords.read(action, pointer, value);
        if (document) {
            return editDocument(edit);
        }
        Message message = Message.of(edit).withId(id);
        try (Engine engine = database().openToChange()) {
            Profile<Json> profile = database().profiles(engine).key(key);
            Optional<View<Json>> stored = await(profile.viewWithPending());
            stored.ifPresent(view -> requireFit(edit, view.data()));
            Optional<Metadata> saved = stored.map(View::metadata).filter(it -> it.version() > 0);
            if (saved.isEmpty()) {
                ProfileId unsaved = database().id(false, key);
                output().note("warning: Nothing is saved under " + unsaved + "."
                        + new NearMatches(engine).ofKey(unsaved));
                output().confirmIfTyped("Send the edit anyway?");
            }
            recording()
                    .around(
                            engine,
                            database().id(false, key),
                            "Send " + edit + (id.equals(defaultId) ? "" : " with the id " + Text.quote(id)),
                            () -> send(profile, message),
                            sent -> id.equals(defaultId) ? "Sent." : "Sent, unless that id had been used before.");
            output().result(
                            Json.object().set("/ok", true).set("/key", key).set("/id", id),
                            "Sent " + edit + " to " + Text.quote(key) + ". " + whenApplied(saved));
        }
        return OK;
    }

    /** A document has no owner to apply an edit, so it is changed here. */
    private int editDocument(Edit edit) {
        if (!id.equals(defaultId)) {
            throw wrongUsage("A document is changed at once, so --document takes no --id.");
        }
        ProfileId name = database().id(true, key);
        try (Engine engine = database().openToChange()) {
            Document<Json> stored = database().documents(engine).key(key);
            requireFit(
                    edit,
                    await(stored.getFresh())
                            .orElseThrow(() -> new NearMatches(engine).nothingSaved(name))
                            .data());
            Json data = recording()
                    .around(
                            engine,
                            name,
                            "Apply " + edit,
                            () -> await(stored.update(old -> old.map(it -> it.apply(edit))))
                                    .orElseThrow(() ->
                                            new CommandFailure(Reason.NOT_FOUND, name + " was removed meanwhile.")));
            output().result(
                            Json.object().set("/ok", true).set("/key", key).set("/data", data),
                            "Applied " + edit + " to " + name + ".");
        }
        return OK;
    }

    private String send(Profile<Json> profile, Message message) {
        Ticket<String> sent = profile.send(message);
        try {
            return await(sent);
        } catch (SavetickException e) {
            String remedy = " The edit may have been stored. To repeat it safely, add --id " + id;
            throw new CommandFailure(
                    e.reason(), e.getMessage() + (sent.status() == Ticket.Status.FAILED ? "" : remedy));
        }
    }

    /** Only the game knows its types, so it may still reject an edit that passes here. */
    private void requireFit(Edit edit, Json data) {
        try {
            Json unused = data.apply(edit);
        } catch (IllegalArgumentException misfit) {
            throw new CommandFailure(
                    Reason.INVALID,
                    "The edit does not fit " + Text.quote(key) + ", and was not sent. " + Text.describe(misfit));
        }
    }

    private static String whenApplied(Optional<Metadata> saved) {
        if (saved.isEmpty()) {
            return "That key has no profile yet, so the edit waits for its first load.";
        }
        return saved.get().holder().isPresent()
                ? "The server that holds it applies it now."
                : "It is applied at the next load.";
    }
}
