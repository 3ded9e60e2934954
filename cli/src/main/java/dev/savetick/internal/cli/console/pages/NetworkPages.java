package dev.savetick.internal.cli.console.pages;

import dev.savetick.admin.Server;
import dev.savetick.admin.StoredKey;
import dev.savetick.internal.cli.console.data.Census;
import dev.savetick.internal.cli.console.data.Cursors;
import dev.savetick.internal.cli.console.data.Place;
import dev.savetick.internal.cli.console.data.Search;
import dev.savetick.internal.cli.console.data.Stores;
import dev.savetick.internal.cli.console.web.Link;
import dev.savetick.internal.cli.console.web.Refused;
import dev.savetick.internal.cli.console.web.Request;
import dev.savetick.internal.cli.console.web.Slice;
import dev.savetick.shared.Leaderboard;
import dev.savetick.shared.Score;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/** What belongs to no single player: the servers, the stores, boards and documents, and who did what. */
public record NetworkPages(Stores stores, Cursors cursors, Census census) {
    private static final int PAGE_ROWS = 50;

    public void servers(Request request) {
        boolean fresh = census.takeIfSmall();
        boolean counting = census.isRunning();
        List<Server> servers = new ArrayList<>(stores.heartbeats());
        // One that left only its locks is known to the census alone.
        census.last()
                .ifPresent(count -> count.servers().stream()
                        .filter(it -> it.lastHeartbeat().isEmpty())
                        .forEach(servers::add));
        if (counting) {
            request.refreshSoon();
        }
        request.show("servers", Map.of("servers", servers, "census", census, "fresh", fresh, "counting", counting));
    }

    public void count(Request request) {
        census.start();
        request.redirect(Link.to("/servers"));
    }

    public void server(Request request) {
        census.takeIfSmall();
        Census.Count count = census.last()
                .orElseThrow(() -> new Refused(404, "The players have not been listed yet. Open Servers first."));
        List<StoredKey> players = count.playersOn(request.required("name", "a server's name"));
        Slice<StoredKey> page = Slice.of(players, request.skip(), PAGE_ROWS);
        request.show(
                "server",
                Map.of(
                        "count",
                        count,
                        "page",
                        page,
                        "hits",
                        new Search(stores, stores.place(request)).hits(page.items(), "")));
    }

    public void names(Request request) {
        request.show(
                "stores",
                Map.of("names", Slice.of(Stores.await(stores.admin().names()), request.skip(), 4 * PAGE_ROWS)));
    }

    public void documents(Request request) {
        Place place = stores.place(request);
        request.show(
                "documents",
                Map.of(
                        "place",
                        place,
                        "listing",
                        cursors.page(request, () -> stores.documents(place).keys(request.text("q"), PAGE_ROWS))));
    }

    public void board(Request request) {
        Place place = new Place(request.required("board", "a board's name"), request.text("in"));
        Place players = new Place(stores.place(request).store(), place.scope());
        Leaderboard board = stores.board(place);
        Cursors.Listing<Score> listing =
                cursors.page(request, () -> request.has("lowest") ? board.bottom(PAGE_ROWS) : board.top(PAGE_ROWS));
        request.show(
                "board",
                Map.of(
                        "place",
                        place,
                        "players",
                        players,
                        "complete",
                        Stores.await(board.isComplete()),
                        "score",
                        request.has("q") ? Stores.await(board.get(request.text("q"))) : OptionalLong.empty(),
                        "listing",
                        listing,
                        "names",
                        new Search(stores, players)
                                .names(listing.items().stream().map(Score::key).toList())));
    }

    public void actions(Request request) {
        request.show(
                "actions",
                Map.of(
                        "listing",
                        cursors.page(request, () -> stores.admin().actions().entries(PAGE_ROWS))));
    }
}
