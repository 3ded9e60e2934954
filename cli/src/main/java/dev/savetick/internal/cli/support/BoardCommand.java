package dev.savetick.internal.cli.support;

import dev.savetick.data.Json;
import dev.savetick.internal.cli.command.CommandFailure;
import dev.savetick.internal.cli.command.Subcommand;
import dev.savetick.internal.cli.display.Columns;
import dev.savetick.internal.cli.names.NearMatches;
import dev.savetick.internal.engine.Engine;
import dev.savetick.internal.jobs.feature.shared.leaderboard.LeaderboardRows;
import dev.savetick.internal.model.Text;
import dev.savetick.outcome.Reason;
import dev.savetick.shared.Leaderboard;
import dev.savetick.shared.Score;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Shows a leaderboard, or takes a score off it. */
@Command(name = "board", description = "Show the top of a leaderboard, or remove a score.")
public final class BoardCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "NAME", description = "The board's name.")
    private String name = "";

    @Option(names = "--limit", paramLabel = "N", description = "How many to show, up to 1,000. Default: 20.")
    private int limit = 20;

    @Option(
            names = "--remove",
            paramLabel = "KEY",
            description =
                    "Remove this key's score. A mirrored one comes back when the profile is next loaded or saved.")
    private @Nullable String removed;

    @Override
    public Integer call() {
        try (Engine engine =
                removed == null ? database().openToRead() : database().openToChange()) {
            Leaderboard whole = engine.shared().leaderboard(name);
            Leaderboard board = database().scope().isEmpty()
                    ? whole
                    : whole.scoped(database().scope());
            if (removed == null) {
                show(engine, board);
            } else {
                remove(engine, board, removed);
            }
        }
        return OK;
    }

    private void show(Engine engine, Leaderboard board) {
        List<Score> top = await(board.top(limit)).items();
        if (!await(board.isComplete())) {
            output().note("warning: The board is still being filled with the players who are away.");
        }
        Columns table = new Columns("RANK", "KEY", "SCORE");
        IntStream.range(0, top.size())
                .forEach(at -> table.add(at + 1, top.get(at).key(), top.get(at).score()));
        output().result(
                        Json.array(top.stream()
                                .map(it -> Json.object().set("/key", it.key()).set("/score", it.score()))
                                .toList()),
                        top.isEmpty()
                                ? List.of("The board " + Text.quote(name) + " has no scores."
                                        + new NearMatches(engine).ofBoard(rows())
                                        + " The stores command lists the boards.")
                                : table.lines());
    }

    private void remove(Engine engine, Leaderboard board, String key) {
        long score = await(board.get(key))
                .orElseThrow(() -> new CommandFailure(
                        Reason.NOT_FOUND,
                        Text.quote(key) + " has no score on " + Text.quote(name) + "."
                                + new NearMatches(engine).ofScore(rows(), key)));
        output().confirm("Remove the score " + score + " of " + Text.quote(key) + "?");
        output().result(
                        Json.object()
                                .set("/ok", true)
                                .set("/key", key)
                                .set(
                                        "/removed",
                                        recording()
                                                .around(
                                                        engine,
                                                        database().id(false, key),
                                                        "Remove the score " + score + " from " + Text.quote(name),
                                                        () -> await(board.remove(key)))),
                        "Removed the score " + score + " of " + Text.quote(key) + ".");
    }

    private LeaderboardRows rows() {
        return new LeaderboardRows(name, database().scope());
    }
}
