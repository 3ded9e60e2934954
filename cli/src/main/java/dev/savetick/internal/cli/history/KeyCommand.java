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
import dev.savetick.internal.cli.names.NearMatches;
import dev.savetick.internal.engine.Engine;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.outcome.Reason;
import java.time.Duration;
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
    final List<Version> versions(Engine engine) {
        List<Version> versions = await(history(engine).list());
        if (versions.isEmpty()) {
            // Tells damage from absence.
            await(history(engine).readAt(Instant.MAX));
            throw new NearMatches(engine).nothingSaved(id());
        }
        return versions;
    }

    final VersionView<Json> numbered(Engine engine, long number) {
        return read(engine, history(engine).read(number), "No version " + number);
    }

    /** The newest version that was saved no later than the typed time. Says how that was understood, and how near the version is. */
    final VersionView<Json> at(Engine engine, String typed) {
        Instant time = times.parse(typed);
        output().note(times.ifFuture(typed)
                .map(it -> "warning: " + it)
                .orElse(Text.quote(typed) + " is " + times.showWithZone(time) + "."));
        VersionView<Json> view = read(engine, history(engine).readAt(time), "No version from that time or earlier");
        Version found = view.version();
        List<Version> kept = versions(engine);
        output().note("Version " + found.number() + " was saved " + Times.span(Duration.between(found.savedAt(), time))
                + " before that" + (found.number() == kept.get(0).number() ? ", and is still the current one." : "."));
        Gap.after(found, kept)
                .ifPresent(gap ->
                        output().note("warning: " + gap.describe(times) + " The data at that time may have differed."));
        return view;
    }

    final VersionView<Json> read(Engine engine, Ticket<Optional<VersionView<Json>>> reading, String none) {
        return await(reading).orElseThrow(() -> notKept(engine, none));
    }

    final CommandFailure notKept(Engine engine, String none) {
        List<Version> kept = versions(engine);
        return new CommandFailure(
                Reason.NOT_FOUND,
                none + " of " + name() + " is kept. The oldest is " + describe(kept.get(kept.size() - 1))
                        + ", and the newest is version " + kept.get(0).number() + ". The history command lists them.");
    }

    final ProfileId id() {
        return database().id(document, key);
    }

    final String name() {
        return id().toString();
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
