package dev.savetick.internal.cli.admin;

import dev.savetick.admin.Server;
import dev.savetick.admin.StoredKey;
import dev.savetick.data.Json;
import dev.savetick.internal.cli.command.Subcommand;
import dev.savetick.internal.cli.display.Columns;
import dev.savetick.internal.cli.display.Times;
import dev.savetick.internal.cli.names.NearMatches;
import dev.savetick.internal.cli.names.StoredNames;
import dev.savetick.internal.engine.Engine;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.profile.ProfileId;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Shows the servers and their locks. */
@Command(name = "who", description = "Show the servers, and the profiles that they hold.")
public final class WhoCommand extends Subcommand {
    @Parameters(
            index = "0",
            arity = "0..1",
            paramLabel = "KEY",
            description = "Only the server that holds this key, in any store.")
    private @Nullable String key;

    @Mixin
    Times times = new Times();

    @Override
    public Integer call() {
        Columns servers = new Columns("SERVER", "STATE", times.heading("HEARTBEAT"), "LOCKS");
        Columns locks = new Columns("STORE", "SCOPE", "KEY", "LOCKED BY");
        List<Server> found;
        try (Engine engine = database().openToRead()) {
            found = find(engine);
            if (key != null && found.isEmpty()) {
                noteIfUnknown(engine, database().id(false, key));
            }
        }
        for (Server server : found) {
            String state = server.isAlive() ? "alive" : "silent";
            servers.add(
                    server.name(),
                    state,
                    server.lastHeartbeat().map(times::show).orElse("gone"),
                    server.locks().size());
            locksOf(server).forEach(lock -> locks.add(lock.store(), lock.scope(), lock.key(), server.name()));
        }
        List<String> lines = new ArrayList<>(servers.lines());
        if (found.stream().anyMatch(server -> !server.locks().isEmpty())) {
            lines.add("");
            lines.addAll(locks.lines());
        }
        String nobody = key == null ? "No server is running." : "No server holds " + Text.quote(key) + ".";
        output().result(
                        Json.object()
                                .set(
                                        "/servers",
                                        Json.array(
                                                found.stream().map(this::toJson).toList())),
                        found.isEmpty() ? List.of(nobody) : lines);
        return OK;
    }

    private List<Server> find(Engine engine) {
        return engine.admin().servers().stream()
                .filter(server -> !server.isThisEngine()
                        && (key == null || !locksOf(server).isEmpty()))
                .toList();
    }

    private void noteIfUnknown(Engine engine, ProfileId id) {
        if (!new StoredNames(engine).isSaved(id)) {
            output().note("Nothing is saved under " + id + "." + new NearMatches(engine).ofKey(id));
        }
    }

    private List<StoredKey> locksOf(Server server) {
        return server.locks().stream()
                .filter(lock -> key == null || lock.key().equals(key))
                .toList();
    }

    private Json toJson(Server server) {
        return Json.object()
                .set("/name", server.name())
                .set("/alive", server.isAlive())
                .set(
                        "/lastHeartbeat",
                        server.lastHeartbeat().map(it -> Json.of(it.toString())).orElse(Json.nullValue()))
                .set("/locks", StoredKeys.toJson(locksOf(server)));
    }
}
