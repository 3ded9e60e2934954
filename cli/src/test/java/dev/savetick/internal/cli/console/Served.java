package dev.savetick.internal.cli.console;

import dev.savetick.internal.cli.console.data.Place;
import dev.savetick.internal.cli.console.web.Address;
import dev.savetick.internal.cli.console.web.Moments;
import dev.savetick.internal.cli.console.web.Site;
import dev.savetick.internal.cli.display.Times;
import dev.savetick.internal.engine.Engine;
import dev.savetick.internal.engine.EngineBuilder;
import java.io.IOException;
import java.time.Duration;
import picocli.CommandLine;

/** A console in the test's own process, with times in UTC, and the engine under it. */
record Served(Engine engine, Console console) implements AutoCloseable {
    static final Duration WAIT = Duration.ofMinutes(1);

    static Served on(EngineBuilder database) {
        return on(database, false, null);
    }

    static Served on(EngineBuilder database, boolean readOnly, String publicUrl) {
        Engine engine = (readOnly ? database.dryRun() : database)
                .tickEvery(Duration.ofMillis(2))
                .build();
        Address address = Address.of("127.0.0.1", 0, publicUrl);
        Moments moments = new Moments(CommandLine.populateCommand(new Times(), "--zone", "UTC"));
        return new Served(
                engine,
                new Console(
                        engine,
                        new Place("players", ""),
                        address,
                        new Site("saves.db", readOnly, address.isEncrypted(), moments)));
    }

    Visitor visitor() {
        return new Visitor(console.link());
    }

    @Override
    public void close() throws IOException {
        try (engine) {
            console.close();
        }
    }
}
