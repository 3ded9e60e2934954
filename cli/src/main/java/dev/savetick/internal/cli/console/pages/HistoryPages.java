package dev.savetick.internal.cli.console.pages;

import dev.savetick.SavetickException;
import dev.savetick.history.Version;
import dev.savetick.internal.cli.console.data.Changes;
import dev.savetick.internal.cli.console.data.Past;
import dev.savetick.internal.cli.console.data.Player;
import dev.savetick.internal.cli.console.data.Plot;
import dev.savetick.internal.cli.console.data.Pointers;
import dev.savetick.internal.cli.console.data.Stores;
import dev.savetick.internal.cli.console.data.Timeline;
import dev.savetick.internal.cli.console.data.Trail;
import dev.savetick.internal.cli.console.web.Refused;
import dev.savetick.internal.cli.console.web.Request;
import dev.savetick.internal.cli.console.web.Slice;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;

/** The past of a player or a document: its timeline, two moments compared, and one value over time. */
public record HistoryPages(Stores stores) {
    private static final int PAGE_CHANGES = 100;
    private static final int PAGE_STEPS = 30;

    public void timeline(Request request) {
        show(request, "history", (past, model) -> {
            Optional<Instant> around = Optional.of(request.text("around"))
                    .filter(it -> !it.isBlank())
                    .map(request.moments().times()::parsePast);
            around.ifPresent(it -> model.put("around", it));
            model.put(
                    "timeline",
                    Timeline.of(
                            past,
                            request.number("top", 0),
                            around,
                            request.text("about").strip()));
        });
    }

    public void compare(Request request) {
        show(request, "compare", (past, model) -> {
            Past.Chosen to = choose(request, "to", past, past.newest());
            Past.Chosen from = choose(
                    request,
                    "from",
                    past,
                    past.kept().stream()
                            .filter(it -> it.number() < to.version().number())
                            .findFirst()
                            .orElse(to.version()));
            Changes changes = Changes.between(
                    past.read(from.version()),
                    past.read(to.version()),
                    request.text("about"),
                    request.skip(),
                    PAGE_CHANGES);
            model.putAll(Map.of(
                    "from",
                    from,
                    "to",
                    to,
                    "changes",
                    new Slice<>(changes.shown(), request.skip(), changes.total(), PAGE_CHANGES)));
        });
    }

    public void value(Request request) {
        show(request, "value", (past, model) -> {
            if (!request.has("path")) {
                return;
            }
            Version from = choose(request, "from", past, past.oldest()).version();
            Version to = choose(request, "to", past, past.newest()).version();
            if (from.number() > to.number()) {
                throw new Refused(400, "The stretch ends before it starts. Swap the two times.");
            }
            String path = Pointers.typed(request.text("path"));
            Trail trail = Trail.of(past, path, from, to);
            model.putAll(
                    Map.of("path", path, "trail", trail, "steps", Slice.of(trail.steps(), request.skip(), PAGE_STEPS)));
            Plot.of(trail, past.longGaps(from, to)).ifPresent(it -> model.put("plot", it));
        });
    }

    /** A mistake in the page's form is shown beside that form. */
    private void show(Request request, String template, BiConsumer<Past, Map<String, Object>> fill) {
        Player player = Player.read(stores, stores.subject(request));
        Past past = Past.of(stores, player.subject(), request.moments());
        Map<String, Object> model = new HashMap<>(Map.of("player", player, "past", past));
        try {
            fill.accept(past, model);
        } catch (Refused | IllegalArgumentException | SavetickException e) {
            Refused refused = Refused.of(e);
            request.status(refused.status());
            model.put("problem", refused.getMessage());
        }
        request.show(template, model);
    }

    private static Past.Chosen choose(Request request, String field, Past past, Version otherwise) {
        return request.text(field).isBlank()
                ? new Past.Chosen(otherwise, Optional.empty())
                : past.choose(request.text(field));
    }
}
