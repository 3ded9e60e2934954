package dev.savetick.internal.cli.support;

import dev.savetick.PendingMessage;
import dev.savetick.Profile;
import dev.savetick.data.Json;
import dev.savetick.internal.cli.command.CommandFailure;
import dev.savetick.internal.cli.command.Subcommand;
import dev.savetick.internal.cli.display.Columns;
import dev.savetick.internal.cli.display.Times;
import dev.savetick.internal.cli.names.NearMatches;
import dev.savetick.internal.engine.Engine;
import dev.savetick.internal.model.Text;
import dev.savetick.outcome.Reason;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Lists or withdraws what is pending for a key. */
@Command(name = "mail", description = "List a key's pending messages, edits and purchases, or cancel one.")
public final class MailCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "KEY", description = "The profile's key.")
    private String key = "";

    @Option(names = "--cancel", paramLabel = "ID", description = "Withdraw that message.")
    private @Nullable String cancelled;

    @Mixin
    Times times = new Times();

    @Override
    public Integer call() {
        try (Engine engine =
                cancelled == null ? database().openToRead() : database().openToChange()) {
            Profile<Json> profile = database().profiles(engine).key(key);
            new NearMatches(engine).warnIfUnknown(database().id(false, key), output());
            String id = cancelled;
            if (id == null) {
                list(await(profile.pending()));
            } else if (recording()
                    .around(
                            engine,
                            database().id(false, key),
                            "Cancel the message " + Text.quote(id),
                            () -> await(profile.cancel(id)))) {
                output().result(
                                Json.object().set("/ok", true).set("/key", key).set("/cancelled", id),
                                "Cancelled " + Text.quote(id) + ".");
            } else {
                throw new CommandFailure(
                        Reason.NOT_FOUND,
                        Text.quote(key) + " has no message " + Text.quote(id)
                                + " that can still be withdrawn. A purchase never can.");
            }
        }
        return OK;
    }

    private void list(List<PendingMessage> pending) {
        Columns table = new Columns("ID", "KIND", "TYPE", times.heading("SENT"), "PAYLOAD");
        pending.forEach(it -> table.add(
                it.id(), it.isPurchase() ? "purchase" : "message", it.type(), times.show(it.sentAt()), it.payload()));
        output().result(
                        Json.array(pending.stream()
                                .map(it -> Json.object()
                                        .set("/id", it.id())
                                        .set("/kind", it.isPurchase() ? "purchase" : "message")
                                        .set("/type", it.type())
                                        .set("/sentAt", it.sentAt().toString())
                                        .set("/payload", it.payload()))
                                .toList()),
                        pending.isEmpty() ? List.of("Nothing is pending for " + Text.quote(key) + ".") : table.lines());
    }
}
