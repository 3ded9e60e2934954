package dev.savetick.internal.cli.demo;

import dev.savetick.Profiles;
import dev.savetick.Savetick;
import dev.savetick.Session;
import dev.savetick.Ticket;
import dev.savetick.data.Json;
import dev.savetick.internal.cli.command.CommandFailure;
import dev.savetick.internal.cli.command.GameServer;
import dev.savetick.internal.cli.command.Progress;
import dev.savetick.internal.cli.command.StopSignals;
import dev.savetick.internal.cli.command.Subcommand;
import dev.savetick.internal.cli.shell.SharedVerbs;
import dev.savetick.internal.model.Text;
import dev.savetick.outcome.Reason;
import dev.savetick.shared.Leaderboard;
import dev.savetick.shared.Page;
import dev.savetick.shared.Score;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Lets the miners join, plays for a while, and closes. */
@Command(name = "demo", description = "Watch a small game play itself. Run it again, and it goes on from there.")
public final class DemoCommand extends Subcommand {
    private static final int MAX_PLAYERS = 10_000;
    private static final int PODIUM = 3;
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    @Option(names = "--players", paramLabel = "N", description = "Default: 4.")
    private int players = 4;

    @Option(names = "--seconds", paramLabel = "S", description = "How long to play. Default: 3.")
    private Duration length = Duration.ofSeconds(3);

    private volatile boolean stopped;

    @Override
    public Integer call() {
        if (players < 1 || players > MAX_PLAYERS) {
            throw wrongUsage("--players must be from 1 to " + MAX_PLAYERS + ".");
        }
        try (StopSignals unused = new StopSignals(() -> stopped = true);
                Savetick engine = database()
                        .openOrCreate(database()
                                .builder()
                                .serverName("demo-" + ProcessHandle.current().pid()))) {
            GameLoop loop = new GameLoop(engine, output());
            List<Session<Miner>> miners = join(
                    database()
                            .inScope(engine.profiles(Mine.profileType(database().store()))),
                    loop);
            MinerTable before = new MinerTable(miners);
            show(
                    before.areAllNew()
                            ? "A new mine opens in " + database().describe() + ":"
                            : "Welcome back. Loaded from " + database().describe() + ":",
                    before);
            play(new Mine(engine, miners, story -> output().line("  * " + story)), loop);
            return leave(engine, miners, before, richest(engine, loop));
        }
    }

    private List<Session<Miner>> join(Profiles<Miner> store, GameLoop loop) {
        List<Session<Miner>> miners = IntStream.rangeClosed(1, players)
                .mapToObj(number -> store.open("miner-" + number))
                .toList();
        try (Progress progress = output().progress("Joining")) {
            for (Session<Miner> miner : miners) {
                while (miner.opened().isPending()) {
                    if (stopped) {
                        throw new CommandFailure(Reason.CANCELLED, "Stopped before everyone had joined.");
                    }
                    progress.show(miner.key() + ", " + miner.status());
                    loop.tick();
                }
            }
        }
        return miners.stream().map(miner -> miner.opened().value()).toList();
    }

    private void play(Mine mine, GameLoop loop) {
        output().line("");
        output().line("Everyone digs, at 20 ticks a second. Meanwhile:");
        long ticks = length.dividedBy(GameServer.TICK);
        for (long tick = 0; tick < ticks && !stopped; tick++) {
            loop.tick();
            mine.play(tick);
        }
        loop.tickUntil(mine::settle, PATIENCE);
        output().line("");
    }

    /** The board mirrors the coins, so it is current once everyone is saved. Empty if the database does not answer. */
    private List<Score> richest(Savetick engine, GameLoop loop) {
        Ticket<Void> saved = engine.saveAll();
        loop.tickUntil(() -> !saved.isPending(), PATIENCE);
        if (saved.isPending()) {
            return List.of();
        }
        Leaderboard board = engine.shared().leaderboard(Mine.RICHEST);
        String scope = database().scope();
        Ticket<Page<Score>> top = (scope.isEmpty() ? board : board.scoped(scope)).top(PODIUM);
        loop.tickUntil(() -> !top.isPending(), PATIENCE);
        return top.status() == Ticket.Status.DONE ? top.value().items() : List.of();
    }

    private int leave(Savetick engine, List<Session<Miner>> miners, MinerTable before, List<Score> richest) {
        int status = GameServer.close(engine, PATIENCE, output());
        boolean saved = status == OK && miners.stream().noneMatch(Session::hasUnsavedChanges);
        MinerTable after = new MinerTable(miners);
        if (!richest.isEmpty()) {
            output().line("The leaderboard: "
                    + richest.stream()
                            .map(it -> Text.printable(it.key()) + " has " + it.score())
                            .collect(Collectors.joining(", ")));
            output().line("");
        }
        show(saved ? "Saved. Run the demo again to go on from here:" : "Not all of this was saved:", after);
        output().line("");
        output().line("To look at the miners and their history in a browser, run:");
        output().line("  " + System.getProperty("savetick.command", "savetick") + " console"
                + database().asOptions());
        output().result(Json.object()
                .set("/ok", saved)
                .set("/players", players)
                .set("/before", before.totals())
                .set("/after", after.totals())
                .set(
                        "/richest",
                        Json.array(richest.stream().map(SharedVerbs::toJson).toList())));
        return saved ? OK : FAILED;
    }

    private void show(String title, MinerTable standings) {
        output().line(title);
        standings.table().forEach(output()::line);
    }
}
