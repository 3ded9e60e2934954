package dev.savetick.internal.cli.console;

import dev.savetick.internal.cli.command.CommandFailure;
import dev.savetick.internal.cli.console.acts.Act;
import dev.savetick.internal.cli.console.acts.ActPages;
import dev.savetick.internal.cli.console.acts.Downloads;
import dev.savetick.internal.cli.console.acts.Tasks;
import dev.savetick.internal.cli.console.data.Census;
import dev.savetick.internal.cli.console.data.Cursors;
import dev.savetick.internal.cli.console.data.Place;
import dev.savetick.internal.cli.console.data.Stores;
import dev.savetick.internal.cli.console.pages.HistoryPages;
import dev.savetick.internal.cli.console.pages.NetworkPages;
import dev.savetick.internal.cli.console.pages.PlayerPages;
import dev.savetick.internal.cli.console.pages.SearchPage;
import dev.savetick.internal.cli.console.web.Address;
import dev.savetick.internal.cli.console.web.Guard;
import dev.savetick.internal.cli.console.web.Link;
import dev.savetick.internal.cli.console.web.Refused;
import dev.savetick.internal.cli.console.web.Request;
import dev.savetick.internal.cli.console.web.Site;
import dev.savetick.internal.engine.Engine;
import dev.savetick.internal.model.Text;
import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import io.javalin.config.JavalinConfig;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Handler;
import io.javalin.util.JavalinException;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/** The running server, with the list of its pages. It does not close the engine. */
public final class Console implements AutoCloseable {
    private static final int MOST_THREADS = 32;

    private final Site site;
    private final Stores stores;
    private final Guard guard;
    private final Tasks tasks = new Tasks();
    private final Downloads downloads = new Downloads();
    private final Javalin server;

    @FunctionalInterface
    private interface Answer {
        void to(Request request) throws Exception;
    }

    /** The engine must tick by itself. */
    public Console(Engine engine, Place usual, Address address, Site site) {
        this.site = site;
        stores = new Stores(engine, usual);
        guard = new Guard(address);
        server = Javalin.create(this::configure);
        try {
            server.start(address.bound().getHostAddress(), address.port());
        } catch (JavalinException e) {
            Throwable cause = e;
            while (cause.getCause() != null) {
                cause = cause.getCause();
            }
            throw new CommandFailure(
                    "cannot_listen",
                    "The console cannot listen on port " + address.port() + " of "
                            + address.bound().getHostAddress() + ": " + Text.describe(cause)
                            + ". Choose another with --port, or 0 for any free one.");
        }
    }

    /** It holds the secret. */
    public String link() {
        return guard.link(port());
    }

    int port() {
        return server.port();
    }

    @Override
    public void close() throws IOException {
        try (downloads) {
            tasks.close();
            server.stop();
        }
    }

    private void configure(JavalinConfig config) {
        config.startup.showJavalinBanner = false;
        config.startup.showOldJavalinVersionWarning = false;
        config.startup.startupWatcherEnabled = false;
        // The size of a compressed page would tell a listener about the data in it.
        config.http.compressionStrategy = CompressionStrategy.NONE;
        config.jetty.threadPool = new QueuedThreadPool(MOST_THREADS, 4);
        config.jetty.modifyHttpConfiguration(http -> {
            http.setRequestHeaderSize(Guard.MAX_HEADER_BYTES);
            http.setSendServerVersion(false);
        });
        RoutesConfig routes = config.routes;
        routes.before(guard::check);
        addPages(routes);
        addActs(routes);
        routes.get("/console.css", file("console.css", "text/css; charset=utf-8"));
        routes.get("/icon.svg", file("icon.svg", "image/svg+xml"));
        routes.get("/*", page(request -> {
            throw new Refused(404, "The console has no such page.");
        }));
    }

    private void addPages(RoutesConfig routes) {
        Cursors cursors = new Cursors();
        PlayerPages player = new PlayerPages(stores, cursors);
        HistoryPages history = new HistoryPages(stores);
        NetworkPages network = new NetworkPages(stores, cursors, new Census(stores));
        routes.get("/", page(request -> request.redirect(Link.to("/players"))));
        routes.get("/players", page(new SearchPage(stores, cursors)::show));
        routes.get("/player", page(player::data));
        routes.get("/player/mail", page(player::mail));
        routes.get("/player/receipts", page(player::receipts));
        routes.get("/player/actions", page(player::actions));
        routes.get("/player/history", page(history::timeline));
        routes.get("/player/compare", page(history::compare));
        routes.get("/player/value", page(history::value));
        routes.get("/servers", page(network::servers));
        routes.post("/servers", page(network::count));
        routes.get("/servers/players", page(network::server));
        routes.get("/stores", page(network::names));
        routes.get("/stores/documents", page(network::documents));
        routes.get("/stores/board", page(network::board));
        routes.get("/actions", page(network::actions));
    }

    private void addActs(RoutesConfig routes) {
        ActPages pages = new ActPages(stores, tasks, downloads);
        for (Act act : pages.acts()) {
            routes.get("/act/" + act.name(), page(request -> pages.form(act, request)));
            routes.post("/act/" + act.name(), page(request -> pages.preview(act, request)));
        }
        routes.get("/everyone", page(pages::everyone));
        routes.get("/task", page(pages::task));
        routes.post("/task", page(pages::confirm));
        routes.post("/task/again", page(pages::tryAgain));
        routes.post("/task/stop", page(pages::stop));
        routes.get("/download", page(downloads::fetch));
    }

    private Handler page(Answer answer) {
        return http -> {
            Request request = new Request(site, http);
            try {
                request.readParameters();
                answer.to(request);
            } catch (Exception | OutOfMemoryError e) {
                Refused refused = Refused.of(e);
                if (refused.status() == 500) {
                    System.getLogger("dev.savetick").log(System.Logger.Level.WARNING, refused.getMessage(), e);
                }
                request.status(refused.status()).show("refused", Map.of("refused", refused));
            }
        };
    }

    private static Handler file(String name, String type) {
        return http -> http.contentType(type).result(Objects.requireNonNull(Console.class.getResourceAsStream(name)));
    }
}
