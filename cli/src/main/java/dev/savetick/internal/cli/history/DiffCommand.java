package dev.savetick.internal.cli.history;

import dev.savetick.data.Json;
import dev.savetick.history.Difference;
import dev.savetick.history.Version;
import dev.savetick.internal.cli.command.Output;
import dev.savetick.internal.cli.display.Columns;
import dev.savetick.internal.engine.Engine;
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
        try (Engine engine = database().openToRead()) {
            List<Version> kept = versions(engine);
            Version first = from == null ? kept.get(Math.min(1, kept.size() - 1)) : named(engine, from, kept);
            Version second = to == null ? kept.get(0) : named(engine, to, kept);
            show(
                    first,
                    second,
                    missing(first, second, kept),
                    await(history(engine).compare(first.number(), second.number())));
        }
        return OK;
    }

    private Version named(Engine engine, String typed, List<Version> kept) {
        if (isTime(typed)) {
            return at(engine, typed).version();
        }
        long number = Long.parseLong(typed);
        return kept.stream()
                .filter(it -> it.number() == number)
                .findFirst()
                .orElseGet(() -> numbered(engine, number).version());
    }

    /** A number of ten digits is an epoch time. */
    private static boolean isTime(@Nullable String typed) {
        return typed != null && !typed.matches("\\d{1,9}");
    }

    /** A time reaches beyond its version, into any gap that follows. */
    private long missing(Version first, Version second, List<Version> kept) {
        long end = Math.max(first.number() + (isTime(from) ? 1 : 0), second.number() + (isTime(to) ? 1 : 0));
        return Gap.between(Math.min(first.number(), second.number()), end, kept).stream()
                .mapToLong(Gap::size)
                .sum();
    }

    private void show(Version first, Version second, long missing, List<Difference> differences) {
        if (output().isJson()) {
            output().result(Json.object()
                    .set("/from", first.number())
                    .set("/to", second.number())
                    .set("/missingVersions", missing)
                    .set(
                            "/differences",
                            Json.array(differences.stream()
                                    .map(DiffCommand::toJson)
                                    .toList())));
            return;
        }
        output().line(Output.Colour.RED, "--- " + describe(first));
        output().line(Output.Colour.GREEN, "+++ " + describe(second));
        for (Difference difference : differences) {
            String place = difference.pointer().isEmpty() ? "" : difference.pointer() + ": ";
            difference.before().ifPresent(value -> output().line(Output.Colour.RED, "- " + place, value));
            difference.after().ifPresent(value -> output().line(Output.Colour.GREEN, "+ " + place, value));
        }
        if (missing > 0) {
            output().line(Columns.counted(missing, "version of that span is", "versions of that span are")
                    + " no longer kept. "
                    + (differences.isEmpty()
                            ? "What is kept shows no change, but the data may have changed meanwhile."
                            : "More may have changed meanwhile."));
        } else if (differences.isEmpty()) {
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
