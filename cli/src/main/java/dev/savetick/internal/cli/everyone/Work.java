package dev.savetick.internal.cli.everyone;

import dev.savetick.SavetickException;
import dev.savetick.admin.Everyone;
import dev.savetick.admin.Lookup;
import dev.savetick.admin.ProgressListener;
import dev.savetick.admin.Report;
import dev.savetick.data.Json;
import dev.savetick.internal.cli.admin.ProgressPrinter;
import dev.savetick.internal.cli.command.CommandFailure;
import dev.savetick.internal.cli.command.Subcommand;
import dev.savetick.internal.cli.display.Columns;
import dev.savetick.internal.cli.index.FindCommand;
import dev.savetick.internal.cli.names.NearMatches;
import dev.savetick.internal.cli.names.StoredNames;
import dev.savetick.internal.engine.Engine;
import dev.savetick.internal.jobs.feature.shared.leaderboard.LeaderboardRows;
import dev.savetick.internal.model.Text;
import dev.savetick.outcome.Reason;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What the commands on everyone share: the choice of keys, the question, and the report. */
abstract class Work extends Subcommand {
    /** Unfinished work that is older may not be what the user means to go on with. */
    private static final Duration RESUMED_WITHIN = Duration.ofDays(1);

    private static final DateTimeFormatter IN_IDS =
            DateTimeFormatter.ofPattern("uuuuMMdd-HHmmss.SSS", Locale.ROOT).withZone(ZoneOffset.UTC);

    @Option(names = "--dry-run", description = "Say what would be done, and change nothing.")
    private boolean dryRun;

    @Option(
            names = "--where",
            arity = "2",
            paramLabel = "INDEX VALUE",
            hideParamSyntax = true,
            description =
                    "Only those who have that value in an index. Write a text that looks like a number as '\"42\"'.")
    private String @Nullable [] where;

    private @Nullable String usedId;

    /** Checks the arguments, and says what is about to happen to {@code whom}. */
    abstract String question(String whom);

    /** Says what a mistyped board or store of documents may have meant. The work itself refuses it. */
    void suggest(NearMatches near) {}

    final void suggestBoards(NearMatches near, Collection<String> boards) {
        boards.stream()
                .map(it -> near.ofBoard(new LeaderboardRows(it, database().scope())))
                .filter(it -> !it.isEmpty())
                .forEach(it -> output().note("warning: A board has no scores." + it));
    }

    abstract Report run(Everyone everyone, ProgressListener listener);

    @Override
    public final Integer call() {
        if (where != null && where.length != 2) {
            throw wrongUsage("Give --where once.");
        }
        String place = Text.quote(database().store())
                + (database().scope().isEmpty()
                        ? ""
                        : ", scope " + Text.quote(database().scope()));
        String recorded = question(
                where == null
                        ? "everyone in " + place
                        : "those whom the index " + Text.quote(where[0]) + " finds in " + place);
        String question = where == null
                ? recorded
                : question("those with " + Text.quote(where[1]) + " in the index " + Text.quote(where[0]) + " of "
                        + place);
        try (Engine engine = dryRun ? database().openToRead() : database().openToChange();
                ProgressPrinter progress = new ProgressPrinter(output(), dryRun ? "Trying" : "Working")) {
            new NearMatches(engine).requirePlace(StoredNames.Place.of(database().id(false, "")));
            suggest(new NearMatches(engine));
            Everyone everyone = engine.admin().everyone(database().profiles(engine));
            if (where != null) {
                everyone = everyone.where(lookup(where[0], where[1]));
            }
            String what = recorded.substring(0, recorded.lastIndexOf('?'));
            // With --yes, this is the only sign of how a time was understood.
            output().note(what + ".");
            if (!dryRun) {
                output().confirm(question);
            }
            Everyone chosen = everyone;
            Report report = dryRun
                    ? run(chosen.dryRun(), progress)
                    : recording().around(engine, null, what, () -> run(chosen, progress));
            progress.close();
            show(report);
            return report.errors() == 0 ? OK : FAILED;
        }
    }

    /** The id that was given, or that of the same work if it was cut short, or else a new one. */
    final String id(@Nullable String given, String kind, Everyone everyone, Predicate<String> isSameWork) {
        usedId = given != null
                ? given
                : unfinished(kind, everyone, isSameWork).orElse(kind + "-" + IN_IDS.format(Instant.now()));
        return usedId;
    }

    private Optional<String> unfinished(String kind, Everyone everyone, Predicate<String> isSameWork) {
        for (Everyone.Run run : everyone.runs()) {
            if (run.isFinished()) {
                continue;
            }
            String name = Text.quote(run.id());
            if (!isSameWork.test(run.id())) {
                if (run.id().startsWith(kind + "-")) {
                    output().note("warning: " + name + " is unfinished, and stays so: " + run.description() + ".");
                }
            } else if (run.startedAt().isBefore(Instant.now().minus(RESUMED_WITHIN))) {
                throw new CommandFailure(
                        Reason.REFUSED,
                        "The same work was begun at " + run.startedAt()
                                + " and is unfinished. To go on with it, give --id " + name
                                + ". To act on everyone again, give a new id.");
            } else {
                output().note("Going on with " + name + ", which is unfinished.");
                return Optional.of(run.id());
            }
        }
        return Optional.empty();
    }

    /** Whether the work is what that id stands for, which a dry run that stops at once can tell. */
    static boolean accepts(Consumer<ProgressListener> dryRunWithId) {

        try {
            dryRunWithId.accept((keys, fraction) -> {
                throw new CancellationException();
            });
            return true;
        } catch (CancellationException begun) {
            return true;
        } catch (SavetickException other) {
            if (other.reason() != Reason.REFUSED) {
                throw other;
            }
            return false;
        }
    }

    private static Lookup lookup(String index, String typed) {
        Json value = FindCommand.number(typed)
                .orElseGet(() -> typed.length() > 1 && typed.startsWith("\"") ? Json.parse(typed) : Json.of(typed));
        return Lookup.between(index, value, value);
    }

    private void show(Report report) {
        Json json = Json.object()
                .set("/ok", report.errors() == 0)
                .set("/changed", report.keys())
                .set("/skipped", report.skipped())
                .set("/failed", report.errors())
                .set("/scores", report.sharedEntries())
                .set("/dryRun", dryRun)
                .set("/id", usedId == null ? Json.nullValue() : Json.of(usedId))
                .set(
                        "/findings",
                        Json.array(report.findings().stream()
                                .map(ProgressPrinter::toJson)
                                .toList()));
        output().result(
                        json,
                        (dryRun ? "Would change " : "Changed ")
                                + Columns.counted(report.keys(), "key", "keys")
                                + (report.sharedEntries() == 0
                                        ? ""
                                        : " and " + Columns.counted(report.sharedEntries(), "score", "scores"))
                                + String.format(
                                        Locale.ROOT, "; %,d skipped, %,d failed.", report.skipped(), report.errors())
                                + (dryRun
                                        ? " Nothing was written."
                                        : usedId == null ? "" : " Its id is " + Text.quote(usedId) + "."));
    }
}
