package dev.savetick.internal.cli.shell;

import dev.savetick.data.Json;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.shared.Documents;
import dev.savetick.shared.Leaderboard;
import dev.savetick.shared.Page;
import dev.savetick.shared.Score;
import java.util.ArrayList;
import java.util.List;

/** A shared counter, and leaderboards. */
public final class SharedVerbs {
    private static final String COUNTERS = "counters";
    private static final int PAGE = 1000;
    private static final int MAX_COUNT = 100_000;

    private final Shell shell;

    SharedVerbs(Shell shell) {
        this.shell = shell;
    }

    public static Json toJson(Score entry) {
        return Json.object().set("/key", entry.key()).set("/score", entry.score());
    }

    List<Verb> all() {
        return List.of(
                new Verb("incr KEY N", this::increment),
                new Verb("score BOARD KEY N", this::score),
                new Verb("top BOARD COUNT", this::top));
    }

    private Json increment(Words words) {
        Documents<Long> counters = shell.engine().shared().documents(COUNTERS, Long.class);
        String key = words.text("KEY");
        long amount = last(words, "N");
        long sum = shell.await((scope().isEmpty() ? counters : counters.scoped(scope()))
                .key(key)
                .increment(amount));
        shell.record(new ProfileId(ProfileId.Space.DOCUMENT, COUNTERS, scope(), key), "incr", Long.toString(amount));
        return Json.object().set("/value", sum);
    }

    private Json score(Words words) {
        String name = words.text("BOARD");
        Leaderboard board = board(name);
        String key = words.text("KEY");
        long score = last(words, "N");
        shell.await(board.set(key, score));
        shell.record(key, "score", score + " on " + Text.quote(name));
        return Json.object();
    }

    private Json top(Words words) {
        Leaderboard board = board(words.text("BOARD"));
        long count = last(words, "COUNT");
        if (count < 1 || count > MAX_COUNT) {
            throw new IllegalArgumentException("COUNT must be from 1 to " + MAX_COUNT + ".");
        }
        Page<Score> page = shell.await(board.top((int) Math.min(count, PAGE)));
        List<Score> scores = new ArrayList<>(page.items());
        while (scores.size() < count && page.hasNext()) {
            page = shell.await(page.next());
            scores.addAll(page.items());
        }
        return Json.object()
                .set(
                        "/entries",
                        Json.array(scores.stream()
                                .limit(count)
                                .map(SharedVerbs::toJson)
                                .toList()));
    }

    private Leaderboard board(String name) {
        Leaderboard board = shell.engine().shared().leaderboard(name);
        return scope().isEmpty() ? board : board.scoped(scope());
    }

    private String scope() {
        return shell.profiles().scope();
    }

    private static long last(Words words, String name) {
        long number = words.wholeNumber(name);
        words.end();
        return number;
    }
}
