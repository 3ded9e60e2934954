package dev.savetick.internal.cli.shell;

import dev.savetick.Event;
import dev.savetick.internal.cli.command.GameServer;
import dev.savetick.internal.cli.command.LogLines;
import dev.savetick.internal.cli.command.StopSignals;
import dev.savetick.internal.cli.command.Subcommand;
import dev.savetick.internal.cli.names.StoredNames;
import dev.savetick.internal.engine.Engine;
import dev.savetick.internal.engine.EngineBuilder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs an engine until the input ends or a signal comes, and then closes it in order. */
@Command(
        name = "shell",
        description = {
            "Run a game server that is driven from stdin.",
            "Each line is a command and gets one line of JSON. The command help lists the others."
        })
public final class ShellCommand extends Subcommand {
    private static final Duration LONGEST_CLOSE = Duration.ofSeconds(20);

    @Option(names = "--server", paramLabel = "NAME", description = "The name that other servers see.")
    private String server = "shell-" + ProcessHandle.current().pid();

    @Option(
            names = "--lease",
            paramLabel = "TIME",
            description = "How long a silent server keeps its locks. Default: 10s.")
    private @Nullable Duration lease;

    @Option(names = "--autosave", paramLabel = "TIME", description = "The longest that a change waits. Default: 5s.")
    private @Nullable Duration autosave;

    @Option(names = "--timeout", paramLabel = "TIME", description = "How long a command may wait. Default: 30s.")
    private Duration timeout = Duration.ofSeconds(30);

    @Override
    public Integer call() throws InterruptedException {
        LogLines.muteEngineWarnings();
        // A bad name must be refused now, and not after the first change.
        recording().operator();
        CountDownLatch over = new CountDownLatch(1);
        try (StopSignals unused = new StopSignals(over::countDown);
                Engine engine = database().openOrCreate(builder())) {
            Shell shell = new Shell(engine, database().profiles(engine), timeout, output(), recording());
            Cautions cautions =
                    new Cautions(engine, StoredNames.Place.of(database().id(false, "")), output());
            cautions.aboutStore();
            Conversation conversation = new Conversation(verbs(shell, cautions), terminal(), output());
            conversation.start(over::countDown);
            over.await();
            conversation.stopListening();
            int status = GameServer.close(engine, Collections.min(List.of(timeout, LONGEST_CLOSE)), output());
            conversation.finish();
            return status;
        }
    }

    private static List<Verb> verbs(Shell shell, Cautions cautions) {
        List<Verb> verbs = new ArrayList<>();
        verbs.addAll(new SessionVerbs(shell, cautions).all());
        verbs.addAll(new EconomyVerbs(shell, cautions).all());
        verbs.addAll(new SharedVerbs(shell).all());
        return verbs;
    }

    private EngineBuilder builder() {
        EngineBuilder builder = database()
                .builder()
                .serverName(server)
                .timeout(timeout)
                .tickEvery(GameServer.TICK)
                .onEvent(this::announce);
        Optional.ofNullable(lease).ifPresent(builder::lease);
        Optional.ofNullable(autosave).ifPresent(builder::autosave);
        return builder;
    }

    private void announce(Event event) {
        if (event.kind() != Event.Kind.CHANGED && event.kind() != Event.Kind.SAVED) {
            output().note("[" + event.kind().name().toLowerCase(Locale.ROOT) + "] " + event.message());
        }
    }
}
