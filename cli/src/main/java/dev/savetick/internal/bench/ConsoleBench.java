package dev.savetick.internal.bench;

import dev.savetick.ProfileType;
import dev.savetick.Profiles;
import dev.savetick.Savetick;
import dev.savetick.Session;
import dev.savetick.data.Json;
import dev.savetick.internal.cli.console.Console;
import dev.savetick.internal.cli.console.data.Place;
import dev.savetick.internal.cli.console.web.Address;
import dev.savetick.internal.cli.console.web.Moments;
import dev.savetick.internal.cli.console.web.Site;
import dev.savetick.internal.cli.display.Times;
import dev.savetick.internal.engine.Engine;
import dev.savetick.internal.jobs.store.Store;
import java.io.IOException;
import java.net.CookieManager;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The time from asking for a page of the console to having all of it, in a large store with one long history and one large profile. */
public record ConsoleBench(String database, int profiles, int versions, int megabytes, int rounds) {
    private static final int LARGE_VERSIONS = 20;
    private static final int ITEMS = 45;
    private static final int ITEM_BYTES = 88;
    private static final int WARM_UP_ROUNDS = 3;

    private record Visit(String name, String label, String address) {}

    public Report run(Consumer<String> progress) {
        try (Scratch scratch = new Scratch(database)) {
            try (Store store = scratch.open()) {
                IndexBench.fill(store, profiles, progress);
            }
            play(scratch, progress);
            try (Savetick engine =
                            scratch.engine().tickEvery(Duration.ofMillis(2)).build();
                    Console console = new Console(
                            (Engine) engine,
                            new Place("players", ""),
                            Address.of("127.0.0.1", 0, null),
                            new Site("bench", false, false, new Moments(new Times())))) {
                return browse(URI.create(console.link()), progress);
            } catch (IOException e) {
                throw Failure.of("The console did not answer", e);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw Failure.of("The benchmark was stopped", e);
            }
        }
    }

    private Report browse(URI link, Consumer<String> progress) throws IOException, InterruptedException {
        HttpClient browser = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .proxy(HttpClient.Builder.NO_PROXY)
                .cookieHandler(new CookieManager())
                .followRedirects(HttpClient.Redirect.NORMAL)
                .build();
        time(browser, link);
        Report report = new Report(String.format(
                Locale.ROOT,
                "Console pages on %s with %,d profiles, median of %d",
                Scratch.kind(database),
                profiles,
                rounds));
        long coldest = 0;
        for (Visit visit : visits()) {
            progress.accept(visit.name);
            Timings timings = new Timings();
            for (int round = -Math.min(WARM_UP_ROUNDS, rounds); round < rounds; round++) {
                long nanos = time(browser, link.resolve(visit.address));
                coldest = Math.max(coldest, nanos);
                if (round >= 0) {
                    timings.add(nanos);
                }
            }
            report.add(visit.name + "Millis", visit.label, timings.millis(50), "ms");
        }
        return report.add("slowestMillis", "the slowest single page, first visits included", coldest / 1e6, "ms");
    }

    private List<Visit> visits() {
        return List.of(
                new Visit("list", "the list of players", "/players"),
                new Visit("search", "a search by name", "/players?q=" + IndexBench.nameOf(profiles / 2)),
                new Visit("broadSearch", "  that all match", "/players?q=player"),
                new Visit("missedSearch", "  that none matches", "/players?q=Away+1000000001"),
                new Visit("servers", "servers", "/servers"),
                new Visit("stores", "stores", "/stores"),
                new Visit("everyone", "work on everyone", "/everyone"),
                new Visit("actions", "who did what", "/actions"),
                new Visit("player", "a player with " + versions + " versions", "/player?key=veteran"),
                new Visit("timeline", "  the timeline", "/player/history?key=veteran"),
                new Visit("mentions", "  changes that mention a text", "/player/history?key=veteran&about=sword"),
                new Visit("compare", "  two moments compared", "/player/compare?key=veteran&from=1"),
                new Visit("plot", "  a value over time", "/player/value?key=veteran&path=/coins"),
                new Visit("preview", "  the preview of an export", "/act/export?key=veteran"),
                new Visit("largePlayer", "a player of " + megabytes + " MB", "/player?key=hoarder"),
                new Visit("largeList", "  the end of its list", "/player?key=hoarder&path=/items&skip=999999999"),
                new Visit("largeTimeline", "  the timeline", "/player/history?key=hoarder"),
                new Visit("largeCompare", "  two moments compared", "/player/compare?key=hoarder"),
                new Visit("largePlot", "  a value over time", "/player/value?key=hoarder&path=/coins"));
    }

    private static long time(HttpClient browser, URI page) throws IOException, InterruptedException {
        long start = System.nanoTime();
        int status = browser.send(HttpRequest.newBuilder(page).build(), HttpResponse.BodyHandlers.discarding())
                .statusCode();
        Failure.unless(status == 200, page.getPath() + " answered with the status " + status + ".");
        return System.nanoTime() - start;
    }

    /** Each save is a minute after the last, and all are kept. */
    private void play(Scratch scratch, Consumer<String> progress) {
        Duration length = Duration.ofMinutes(versions + LARGE_VERSIONS + 60L);
        try (FastForward game = new FastForward(
                scratch.open(),
                Instant.now().minus(length),
                Path.of(scratch.place().recoveryFolder()))) {
            Profiles<Json> store = game.engine()
                    .profiles(ProfileType.builder("players", Json.class, Json.object())
                            .history(5, length, length, length)
                            .build());
            play(game, store.open("hoarder"), (megabytes << 20) / ITEM_BYTES, LARGE_VERSIONS, progress);
            play(game, store.open("veteran"), ITEMS, versions, progress);
        }
    }

    private static void play(FastForward game, Session<Json> player, int items, int saves, Consumer<String> progress) {
        game.await(player.opened());
        player.update(data -> data.set(
                "/items",
                Json.array(IntStream.range(0, items)
                        .mapToObj(at -> Json.parse("{\"id\":\"item_" + (1_000_000 + at)
                                + "\",\"count\":1,\"quality\":\"common\",\"runes\":[\"fire\",\"frost\"],\"wear\":100}"))
                        .toList())));
        for (int save = 0; save < saves; save++) {
            progress.accept("version " + save + " of " + player.key());
            String count = "/items/" + save % items + "/count";
            player.update(data -> data.add("/coins", 7).add(count, 1));
            game.await(player.save());
            game.jumpTo(game.now().plusSeconds(60));
        }
        game.await(player.release());
    }
}
