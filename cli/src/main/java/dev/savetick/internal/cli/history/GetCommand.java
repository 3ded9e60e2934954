package dev.savetick.internal.cli.history;

import dev.savetick.Metadata;
import dev.savetick.PendingMessage;
import dev.savetick.Profile;
import dev.savetick.View;
import dev.savetick.data.Json;
import dev.savetick.history.Version;
import dev.savetick.history.VersionView;
import dev.savetick.internal.cli.display.Columns;
import dev.savetick.internal.cli.names.NearMatches;
import dev.savetick.internal.engine.Engine;
import dev.savetick.internal.jobs.format.HeaderRows;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.profile.ProfileId;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;

/** Shows a profile, or one of its versions, without taking its lock. */
@Command(name = "get", description = "Show a profile and its pending messages, without taking its lock.")
public final class GetCommand extends VersionCommand {
    private static final int TRIES = 5;

    private final List<String> lines = new ArrayList<>();
    private final List<String> linesAfter = new ArrayList<>();
    private @Nullable Json shown;
    private Json result = Json.object();

    @Override
    public Integer call() {
        boolean old = namesVersion();
        result = result.set("/key", key);
        try (Engine engine = database().openToRead()) {
            Profile<Json> profile = database().profiles(engine).key(key);
            if (old) {
                VersionView<Json> view = chosen(engine);
                showVersion(view, document ? List.of() : await(profile.pending()));
                result = withTime(result, engine, view.version());
            } else if (document) {
                showCurrent(engine, await(database().documents(engine).key(key).getFresh()), List.of());
            } else {
                showProfile(engine, profile);
            }
        }
        output().result(result, lines);
        Optional.ofNullable(shown).ifPresent(output()::lines);
        linesAfter.forEach(output()::line);
        return OK;
    }

    /** A message that is applied between the two reads would be in neither, so the version is read before and after. */
    private void showProfile(Engine engine, Profile<Json> profile) {
        ProfileId id = id();
        for (int tries = 1; ; tries++) {
            long version = await(engine.operations()
                    .read(
                            id,
                            transaction ->
                                    HeaderRows.get(transaction, id).head().version()));
            List<PendingMessage> pending = await(profile.pending());
            Optional<View<Json>> view = await(profile.view());
            if (tries == TRIES || versionOf(view) == version) {
                showCurrent(engine, view, pending);
                return;
            }
        }
    }

    private void showCurrent(Engine engine, Optional<View<Json>> view, List<PendingMessage> pending) {
        if (view.isEmpty() && pending.isEmpty()) {
            throw new NearMatches(engine).nothingSaved(id());
        }
        result = result.set("/version", versionOf(view));
        view.map(View::metadata)
                .ifPresentOrElse(
                        this::showMetadata,
                        () -> lines.add(name() + " has never been saved." + new NearMatches(engine).ofKey(id())));
        showContent(view.map(View::data), pending);
    }

    private void showVersion(VersionView<Json> view, List<PendingMessage> pending) {
        Version version = view.version();
        result = toJson(version).set("/key", key);
        lines.add(name() + ", " + describe(version)
                + version.label().map(it -> ", pinned as " + Text.quote(it)).orElse(""));
        showContent(Optional.of(view.data()), pending);
    }

    private void showMetadata(Metadata metadata) {
        Instant savedAt = metadata.savedAt().orElseThrow();
        Json tags = Json.object();
        for (Map.Entry<String, String> tag : metadata.tags().entrySet()) {
            tags = tags.set("/" + tag.getKey().replace("~", "~0").replace("/", "~1"), tag.getValue());
        }
        result = result.set("/savedAt", savedAt.toString())
                .set("/createdAt", metadata.createdAt().toString())
                .set("/loadCount", metadata.loadCount())
                .set("/holder", metadata.holder().map(Json::of).orElse(Json.nullValue()))
                .set("/tags", tags)
                .set(
                        "/userIds",
                        Json.array(metadata.userIds().stream().map(Json::of).toList()));
        lines.add(name() + ", version " + metadata.version() + " (saved " + times.showWithZone(savedAt) + ")");
        metadata.holder()
                .ifPresent(it -> lines.add("Locked by server " + Text.quote(it) + ", which may have newer changes."));
        if (!metadata.userIds().isEmpty()) {
            lines.add("User ids: " + String.join(", ", metadata.userIds()));
        }
        metadata.tags().forEach((name, value) -> lines.add("Tag " + name + ": " + value));
    }

    private void showContent(Optional<Json> data, List<PendingMessage> pending) {
        Json payloads = Json.array(pending.stream().map(PendingMessage::payload).toList());
        shown = data.orElse(null);
        result = result.set("/data", data.orElse(Json.nullValue())).set("/pending", payloads);
        if (!pending.isEmpty()) {
            Columns table = new Columns("PENDING", "TYPE", times.heading("SENT"), "PAYLOAD");
            pending.forEach(it -> table.add(it.id(), it.type(), times.show(it.sentAt()), it.payload()));
            linesAfter.add("");
            linesAfter.addAll(table.lines());
        }
    }

    private static long versionOf(Optional<View<Json>> view) {
        return view.map(it -> it.metadata().version()).orElse(0L);
    }
}
