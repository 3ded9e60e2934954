package dev.savetick.internal.cli.history;

import dev.savetick.data.Json;
import dev.savetick.history.Version;
import dev.savetick.internal.cli.display.Columns;
import dev.savetick.internal.engine.Engine;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Lists the kept versions of a key. */
@Command(name = "history", description = "List the versions of a profile, newest first.")
public final class HistoryCommand extends KeyCommand {
    @Option(names = "--since", paramLabel = "TIME", description = "Leave out older versions.")
    private @Nullable String since;

    @Option(names = "--until", paramLabel = "TIME", description = "Leave out newer versions.")
    private @Nullable String until;

    @Override
    public Integer call() {
        Instant from = since == null ? Instant.MIN : times.parse(since);
        Instant to = until == null ? Instant.MAX : times.parse(until);
        List<Version> versions;
        try (Engine engine = database().openToRead()) {
            List<Version> all = versions(engine);
            versions =
                    since == null && until == null ? all : await(history(engine).list(from, to));
            if (versions.isEmpty()) {
                explainNone(from, to, all);
            }
            explainDateAlone();
        }
        Columns table = new Columns("VERSION", times.heading("SAVED"), "BYTES", "MIGRATIONS", "PINNED AS");
        versions.forEach(it -> table.add(
                it.number(),
                times.show(it.savedAt()),
                it.sizeBytes(),
                it.migrations(),
                it.label().orElse("")));
        output().result(Json.array(versions.stream().map(KeyCommand::toJson).toList()), table.lines());
        return OK;
    }

    private void explainNone(Instant from, Instant to, List<Version> all) {
        output().note("No kept version of " + name() + " was saved"
                + (since == null ? "" : " from " + times.showWithZone(from))
                + (until == null ? " on" : " up to " + times.showWithZone(to)) + ". The oldest is "
                + describe(all.get(all.size() - 1))
                + ", and the newest is " + describe(all.get(0)) + ".");
        Gap.between(0, Long.MAX_VALUE, all).stream()
                .filter(gap -> gap.before().savedAt().isBefore(to)
                        && gap.after().savedAt().isAfter(from))
                .forEach(gap -> output().note(gap.describe(times)));
    }

    private void explainDateAlone() {
        Optional.ofNullable(until)
                .flatMap(times::dateAlone)
                .ifPresent(day -> output().note("A date alone means its start, so --until leaves out " + day
                        + " itself. To include that day, use --until " + day.plusDays(1) + "."));
    }
}
