package dev.savetick.internal.cli.history;

import dev.savetick.data.Json;
import dev.savetick.history.Restored;
import dev.savetick.history.Version;
import dev.savetick.internal.cli.command.Progress;
import dev.savetick.internal.cli.display.Columns;
import dev.savetick.internal.engine.Engine;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;

/** Rolls a key back, and says which purchases and messages that undid. */
@Command(
        name = "restore",
        description = "Roll a profile back, as a new version. An online player is saved and disconnected.")
public final class RestoreCommand extends VersionCommand {
    @Override
    public Integer call() {
        if (!namesVersion()) {
            throw wrongUsage("Say what to restore, with --version or --at. The history command lists the versions.");
        }
        Optional.ofNullable(time).ifPresent(times::parsePast);
        try (Engine engine = database().openToChange()) {
            Version source = chosen(engine).version();
            Json result = withTime(Json.object().set("/ok", true), engine, source);
            output().confirm("Restore " + name() + " to " + describe(source) + "?"
                    + (document ? "" : " If the player is online, their session ends."));
            Restored restored;
            try (Progress progress = output().progress("Restoring")) {
                progress.show("waiting for the lock");
                restored = recording()
                        .around(
                                engine,
                                id(),
                                "Restore " + describe(source),
                                () -> await(history(engine).restore(source.number())));
            }
            show(result, restored);
        }
        return OK;
    }

    private void show(Json result, Restored restored) {
        List<String> lines = new ArrayList<>();
        lines.add("Restored " + describe(restored.source()) + " as version " + restored.version() + ". Version "
                + (restored.version() - 1) + " is pinned.");
        if (!restored.appliedSince().isEmpty()) {
            Columns table = new Columns("KIND", "ID", "TYPE", times.heading("APPLIED"), "PAYLOAD");
            restored.appliedSince()
                    .forEach(it -> table.add(kindOf(it), it.id(), it.type(), times.show(it.appliedAt()), it.payload()));
            lines.add("That undid the following, which will not be applied again:");
            lines.addAll(table.lines());
        }
        output().result(
                        result.set("/key", key)
                                .set("/restored", restored.source().number())
                                .set("/version", restored.version())
                                .set(
                                        "/appliedSince",
                                        Json.array(restored.appliedSince().stream()
                                                .map(RestoreCommand::toJson)
                                                .toList())),
                        lines);
    }

    private static Json toJson(Restored.Applied applied) {
        return Json.object()
                .set("/kind", kindOf(applied))
                .set("/id", applied.id())
                .set("/type", applied.type())
                .set("/appliedAt", applied.appliedAt().toString())
                .set("/version", applied.version())
                .set("/payload", applied.payload());
    }

    private static String kindOf(Restored.Applied applied) {
        return applied.isPurchase() ? "purchase" : "message";
    }
}
