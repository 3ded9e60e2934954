package dev.savetick.internal.cli.console;

import dev.savetick.Profiles;
import dev.savetick.data.Json;
import dev.savetick.internal.cli.command.StopSignals;
import dev.savetick.internal.cli.command.Subcommand;
import dev.savetick.internal.cli.console.data.Place;
import dev.savetick.internal.cli.console.web.Address;
import dev.savetick.internal.cli.console.web.Moments;
import dev.savetick.internal.cli.console.web.Site;
import dev.savetick.internal.cli.display.Times;
import dev.savetick.internal.engine.Engine;
import java.io.IOException;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Serves the console until it is told to stop. */
@Command(
        name = "console",
        description = {
            "Serve a web console for looking after players, until you stop it.",
            "Only those who have the link that it prints get in."
        })
public final class ConsoleCommand extends Subcommand {
    @Option(names = "--port", paramLabel = "N", description = "0 picks a free one. Default: 7283.")
    private int port = 7283;

    @Option(names = "--read-only", description = "Change nothing. A database login that can only read is enough.")
    private boolean readOnly;

    @Option(
            names = "--bind",
            paramLabel = "ADDRESS",
            description = "Where to listen. Default: 127.0.0.1, which only this machine reaches.")
    private String bind = "127.0.0.1";

    @Option(
            names = "--public-url",
            paramLabel = "URL",
            description = "What browsers open, if a proxy or a tunnel stands between.")
    private @Nullable String publicUrl;

    @Mixin
    Times times = new Times();

    @Override
    public Integer call() throws IOException, InterruptedException {
        Address address = Address.of(bind, port, publicUrl);
        Moments moments = new Moments(times);
        String zone = moments.zone();
        Site site = new Site(database().describe(), readOnly, address.isEncrypted(), moments);
        CountDownLatch stopped = new CountDownLatch(1);
        try (StopSignals unused = new StopSignals(stopped::countDown);
                Engine engine = readOnly ? database().openToRead() : database().openToChange();
                Console console = new Console(engine, placeOf(database().profiles(engine)), address, site)) {
            if (!address.bound().isLoopbackAddress()) {
                output().note(
                                "warning: Other machines can reach this port, and what crosses it is not encrypted. Let only a TLS proxy reach it.");
            }
            output().result(
                            Json.object().set("/url", console.link()).set("/readOnly", readOnly),
                            "The console of " + site.database() + " is open" + (readOnly ? " for reading" : "")
                                    + ", with times in " + zone + ":",
                            "",
                            "    " + console.link(),
                            "",
                            "Whoever has this link gets in. Ctrl-C stops the console.");
            terminal().out().flush();
            stopped.await();
        }
        return OK;
    }

    private static Place placeOf(Profiles<?> store) {
        return new Place(store.name(), store.scope());
    }
}
