package dev.savetick.internal.cli.history;

import dev.savetick.data.Json;
import dev.savetick.history.Version;
import dev.savetick.internal.engine.Engine;
import dev.savetick.internal.model.Text;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Keeps a version under a label, or removes one. */
@Command(name = "pin", description = "Keep a version, by default the current one, until it is removed.")
public final class PinCommand extends VersionCommand {
    @Parameters(index = "1", arity = "0..1", paramLabel = "LABEL", description = "Why it is kept. Default: pinned.")
    private @Nullable String label;

    @Option(names = "--remove", description = "Remove the version with the given --version from the history instead.")
    private boolean remove;

    @Override
    public Integer call() {
        namesVersion();
        if (remove && (number == null || label != null)) {
            throw wrongUsage("--remove needs --version, and takes no LABEL.");
        }
        try (Engine engine = database().openToChange()) {
            if (remove) {
                remove(engine, Objects.requireNonNull(number));
            } else {
                pin(engine);
            }
        }
        return OK;
    }

    private void pin(Engine engine) {
        Version version = chosen(engine).version();
        String name = label != null ? label : version.label().orElse("pinned");
        recording()
                .around(
                        engine,
                        id(),
                        "Pin version " + version.number() + " as " + Text.quote(name),
                        () -> await(history(engine).pin(version.number(), name)));
        output().result(
                        withTime(toJson(version), engine, version)
                                .set("/label", name)
                                .set("/ok", true),
                        "Pinned " + describe(version) + " of " + name() + " as " + Text.quote(name) + ".");
    }

    /** It does not read the version first, since a damaged one must be removable. */
    private void remove(Engine engine, long version) {
        output().confirm("Remove version " + version + " of " + name() + " for good?");
        if (!recording()
                .around(
                        engine,
                        id(),
                        "Remove version " + version,
                        () -> await(history(engine).remove(version)))) {
            throw notKept(engine, "No version " + version);
        }
        output().result(Json.object().set("/ok", true).set("/removed", version), "Removed version " + version + ".");
    }
}
