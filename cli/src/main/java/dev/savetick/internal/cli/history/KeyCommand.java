package dev.savetick.internal.cli.history;

import dev.savetick.Savetick;
import dev.savetick.Ticket;
import dev.savetick.data.Json;
import dev.savetick.history.History;
import dev.savetick.history.Version;
import dev.savetick.history.VersionView;
import dev.savetick.internal.cli.command.CommandFailure;
import dev.savetick.internal.cli.command.Subcommand;
import dev.savetick.internal.cli.display.Times;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.outcome.Reason;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What the commands about one profile or document share. */
abstract class KeyCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "KEY", description = "The profile's key.")
    String key = "";

    @Option(names = "--document", description = "The key is a shared document's.")
    boolean document;

    @Mixin
    Times times = new Times();

    final History<Json> history(Savetick engine) {
        return document
                ? database().documents(engine).key(key).history()
                : database().profiles(engine).key(key).history();
    }

    /** Newest first, and never empty. */
    final List<Version> versions(History<Json> history) {
        List<Version> versions = await(history.list());
        if (versions.isEmpty()) {
            // Tells damage from absence.
            await(history.readAt(Instant.MAX));
            throw nothingSaved();
        }
        return versions;
    }

    final VersionView<Json> numbered(History<Json> history, long number) {
        return read(history, history.read(number), "No version " + number);
    }

    /** The newest version that was saved no later than the typed time, which is shown as it was understood. */
    final VersionView<Json> at(History<Json> history, String typed) {
        Instant time = times.parse(typed);
        output().note(Text.quote(typed) + " is " + times.showWithZone(time) + ".");
        return read(history, history.readAt(time), "No version from that time or earlier");
    }

    final VersionView<Json> read(History<Json> history, Ticket<Optional<VersionView<Json>>> reading, String none) {
        return await(reading).orElseThrow(() -> {
            List<Version> kept = versions(history);
            return new CommandFailure(
                    Reason.NOT_FOUND,
                    none + " of " + name() + " is kept. The oldest is " + describe(kept.get(kept.size() - 1))
                            + ", and the newest is version " + kept.get(0).number()
                            + ". The history command lists them.");
        });
    }

    final CommandFailure nothingSaved() {
        return new CommandFailure(
                Reason.NOT_FOUND,
                "Nothing is saved under " + name() + ". Keys are exact; the list command shows them.");
    }

    final String name() {
        return new ProfileId(
                        ProfileId.Space.PROFILE, database().store(), database().scope(), key)
                .toString();
    }

    final String describe(Version version) {
        return "version " + version.number() + " (saved " + times.showWithZone(version.savedAt()) + ")";
    }

    static Json toJson(Version version) {
        return Json.object()
                .set("/version", version.number())
                .set("/savedAt", version.savedAt().toString())
                .set("/label", version.label().map(Json::of).orElse(Json.nullValue()))
                .set("/bytes", version.sizeBytes())
                .set("/migrations", version.migrations());
    }
}
