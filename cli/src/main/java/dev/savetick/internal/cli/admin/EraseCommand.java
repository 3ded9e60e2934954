package dev.savetick.internal.cli.admin;

import dev.savetick.Profile;
import dev.savetick.admin.Admin;
import dev.savetick.admin.StoredKey;
import dev.savetick.data.Json;
import dev.savetick.internal.cli.command.Subcommand;
import dev.savetick.internal.cli.display.Columns;
import dev.savetick.internal.cli.names.NearMatches;
import dev.savetick.internal.cli.names.StoredNames;
import dev.savetick.internal.engine.Engine;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.profile.ProfileId;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Erases one key, or everything of one user. */
@Command(name = "erase", description = "Erase a profile with its history and messages, or all the data of a user.")
public final class EraseCommand extends Subcommand {
    @Parameters(index = "0", arity = "0..1", paramLabel = "KEY", description = "The profile's key.")
    private @Nullable String key;

    @Option(
            names = "--user",
            paramLabel = "ID",
            description = "Every profile and document with this user id, in all stores.")
    private @Nullable String user;

    @Option(names = "--document", description = "The key is a shared document's.")
    private boolean document;

    @Override
    public Integer call() {
        if ((key == null) == (user == null)) {
            throw wrongUsage("Give either a KEY or --user.");
        } else if (user != null
                && (document || database().namesStore() || !database().scope().isEmpty())) {
            throw wrongUsage("--user erases across all stores, so it takes no --store, --scope or --document.");
        }
        try (Engine engine = database().openToChange()) {
            if (user != null) {
                eraseUser(engine, user);
            } else {
                eraseKey(engine, Objects.requireNonNull(key));
            }
        }
        return OK;
    }

    private void eraseKey(Engine engine, String name) {
        ProfileId id = database().id(document, name);
        Profile<Json> profile = database().profiles(engine).key(name);
        String near = new StoredNames(engine).isSaved(id) ? "" : new NearMatches(engine).ofKey(id);
        if (!near.isEmpty()) {
            output().note("Nothing is saved under " + id + "." + near);
        }
        output().confirm("Erase " + id + " with its history, messages and receipts? This cannot be undone.");
        boolean erased = recording()
                .around(
                        engine,
                        null,
                        "Erase a key of " + Text.quote(id.store()),
                        () -> await(
                                document
                                        ? database().documents(engine).key(name).erase()
                                        : profile.erase()));
        output().result(
                        Json.object().set("/ok", true).set("/key", name).set("/erased", erased),
                        erased
                                ? "Erased " + id + "."
                                : "Nothing was stored under " + id + ". Keys are exact; the list command shows them.");
    }

    private void eraseUser(Engine engine, String userId) {
        Admin admin = engine.admin();
        List<StoredKey> keys = await(admin.findUser(userId));
        if (!keys.isEmpty()) {
            StoredKeys.table(keys).forEach(output()::note);
            output().confirm("Erase " + count(keys)
                    + " with all history, messages and receipts? This cannot be undone.");
            keys = recording().around(engine, null, "Erase the data of a user", () -> await(admin.eraseUser(userId)));
        }
        List<Traces.Trace> left = Traces.of(userId, keys, new StoredNames(engine));
        output().result(
                        Json.object()
                                .set("/ok", true)
                                .set("/user", userId)
                                .set("/erased", !keys.isEmpty())
                                .set("/keys", StoredKeys.toJson(keys))
                                .set(
                                        "/remaining",
                                        Json.array(left.stream()
                                                .map(Traces.Trace::toJson)
                                                .toList())),
                        keys.isEmpty()
                                ? "Nothing is stored with the user id " + Text.quote(userId) + "."
                                : "Erased " + count(keys) + ".");
        if (!left.isEmpty()) {
            output().line(
                            "These may be the same user's, but were not saved with that user id, and so were not erased:");
            Traces.table(left).forEach(output()::line);
        }
        String near = keys.isEmpty() ? new NearMatches(engine).ofUser(userId) : "";
        if (!near.isEmpty()) {
            output().note("User ids are exact." + near);
        }
    }

    private static String count(List<StoredKey> keys) {
        return Columns.counted(keys.size(), "key", "keys");
    }
}
