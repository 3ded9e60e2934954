package dev.savetick.internal.cli.history;

import dev.savetick.Savetick;
import dev.savetick.data.Json;
import dev.savetick.history.Difference;
import dev.savetick.history.History;
import dev.savetick.history.Version;
import dev.savetick.internal.cli.command.Output;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Compares two versions of a key. */
@Command(name = "diff", description = "Show what changed between two versions.")
public final class DiffCommand extends KeyCommand {
    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "FROM",
            description = "A version or a time. Default: the previous version.")
    private @Nullable String from;

    @Parameters(
            index = "2",
            arity = "0..1",
            paramLabel = "TO",
            description = "A version or a time. Default: the current version.")
    private @Nullable String to;

    @Override
    public Integer call() {
        try (Savetick engine = database().openToRead()) {
            History<Json> history = history(engine);
            List<Version> kept = versions(history);
            Version first = from == null ? kept.get(Math.min(1, kept.size() - 1)) : named(history, from);
            Version second = to == null ? kept.get(0) : named(history, to);
            show(first, second, await(history.compare(first.number(), second.number())));
        }
        return OK;
    }

    private Version named(History<Json> history, String typed) {
        return (typed.matches("\\d{1,18}") ? numbered(history, Long.parseLong(typed)) : at(history, typed)).version();
    }

    private void show(Version first, Version second, List<Difference> differences) {
        output().result(Json.object()
                .set("/from", first.number())
                .set("/to", second.number())
                .set(
                        "/differences",
                        Json.array(differences.stream().map(DiffCommand::toJson).toList())));
        output().line(Output.Colour.RED, "--- " + describe(first));
        output().line(Output.Colour.GREEN, "+++ " + describe(second));
        for (Difference difference : differences) {
            String place = difference.pointer().isEmpty() ? "" : difference.pointer() + ": ";
            difference.before().ifPresent(value -> output().line(Output.Colour.RED, "- " + place + value));
            difference.after().ifPresent(value -> output().line(Output.Colour.GREEN, "+ " + place + value));
        }
        if (differences.isEmpty()) {
            output().line("No differences.");
        }
    }

    private static Json toJson(Difference difference) {
        Json place = Json.object().set("/pointer", difference.pointer());
        Json before =
                difference.before().map(value -> place.set("/before", value)).orElse(place);
        return difference.after().map(value -> before.set("/after", value)).orElse(before);
    }
}
