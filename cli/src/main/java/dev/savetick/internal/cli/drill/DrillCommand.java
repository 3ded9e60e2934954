package dev.savetick.internal.cli.drill;

import dev.savetick.internal.cli.command.CommandFailure;
import dev.savetick.internal.cli.command.Progress;
import dev.savetick.internal.cli.command.Subcommand;
import dev.savetick.internal.drill.ConnectionSettings;
import dev.savetick.internal.drill.Drill;
import dev.savetick.internal.drill.DrillReport;
import dev.savetick.internal.drill.DrillSettings;
import dev.savetick.internal.drill.Harm;
import dev.savetick.internal.drill.database.Database;
import dev.savetick.internal.drill.database.GivenDatabase;
import dev.savetick.internal.drill.database.OwnDatabase;
import dev.savetick.internal.drill.system.DrillException;
import dev.savetick.internal.model.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs a drill on the named database, or on one of its own. */
@Command(
        name = "drill",
        description = {
            "Kill and pause real servers, then check that nothing acknowledged was lost or doubled.",
            "Uses tables of its own, and drops them. With no database named, it uses a temporary SQLite file."
        })
public final class DrillCommand extends Subcommand {
    @Option(names = "--faults", paramLabel = "N", description = "Default: 12.")
    private int faults = 12;

    @Option(names = "--servers", paramLabel = "N", description = "Server processes. Default: 3.")
    private int servers = 3;

    @Option(names = "--players", paramLabel = "N", description = "Profiles that they compete for. Default: 24.")
    private int players = 24;

    @Option(names = "--seed", paramLabel = "N", description = "Picks the faults and actions. Default: 1.")
    private long seed = 1;

    @Option(
            names = "--start",
            paramLabel = "KIND",
            description = "Start a private database, and crash it too: "
                    + "postgres, mariadb, mysql, galera, mariadb-replica, postgres-standby or postgres-async-standby.")
    private @Nullable String start;

    @Option(names = "--programs", paramLabel = "FOLDER", description = "Where --start finds the database's programs.")
    private List<Path> programs = new ArrayList<>();

    @Option(
            names = "--node",
            paramLabel = "URL",
            description = "Another node of the cluster that --db names. May be repeated.")
    private List<String> nodes = new ArrayList<>();

    @Option(names = "--direct", description = "Connect without the proxy, and so cut no connections.")
    private boolean direct;

    @Option(
            names = "--driver",
            paramLabel = "NAME",
            description = "The servers' driver for MariaDB or MySQL: mariadb or mysql.")
    private @Nullable String driver;

    @Option(
            names = "--failover",
            paramLabel = "MODE",
            description = "Give the servers a URL with two hosts, which go away in turn: sequential or loadbalance.")
    private @Nullable String failover;

    @Option(names = "--data-source", description = "Each server gives the engine a HikariCP pool in place of the URL.")
    private boolean dataSource;

    @Option(
            names = "--only",
            paramLabel = "FAULT",
            split = ",",
            description = "Cause only these kinds of fault, such as kill,pause.")
    private List<String> only = new ArrayList<>();

    @Option(
            names = "--server-jar",
            paramLabel = "FILE",
            description = "Run the servers on another release's savetick.jar.")
    private @Nullable Path serverJar;

    @Override
    public Integer call() {
        DrillSettings settings = settings();
        try (CleanExit exit = new CleanExit()) {
            DrillReport report = run(settings);
            output().result(DrillSummary.json(report), DrillSummary.lines(report));
            return report.passed() ? OK : FAILED;
        } catch (DrillException error) {
            throw new CommandFailure("drill_failed", String.valueOf(error.getMessage()));
        }
    }

    private DrillReport run(DrillSettings settings) {
        try (Progress progress = output().progress("Drill")) {
            progress.show("starting");
            try (Database target = target()) {
                return Drill.run(
                        target,
                        settings,
                        (done, acknowledged) ->
                                progress.show(done + " of " + faults + " faults, " + acknowledged + " acknowledged"));
            }
        }
    }

    private Database target() {
        if (database().named().isEmpty()) {
            if (!nodes.isEmpty()) {
                throw wrongUsage("--node adds to --db. Name the first node with --db.");
            }
            return choose("start", Objects.requireNonNullElse(start, "sqlite"), OwnDatabase.values())
                    .start(programs);
        } else if (start != null) {
            throw wrongUsage("--start makes a database of its own. Leave out --db, and unset SAVETICK_DB.");
        }
        return new GivenDatabase(
                Stream.concat(Stream.of(database().url()), nodes.stream()).toList());
    }

    private DrillSettings settings() {
        ConnectionSettings connections = new ConnectionSettings(
                !direct,
                dataSource,
                driver == null ? null : choose("use the driver", driver, ConnectionSettings.Driver.values()),
                failover == null ? null : choose("fail over by", failover, ConnectionSettings.Failover.values()));
        Set<Harm> kinds =
                only.stream().map(kind -> choose("cause", kind, Harm.values())).collect(Collectors.toSet());
        return new DrillSettings(faults, servers, players, seed, connections, kinds, serverJar);
    }

    /** The JSON report spells these names with underscores, so those are read too. */
    private <E extends Enum<E>> E choose(String verb, String typed, E[] choices) {
        List<String> names = Stream.of(choices)
                .map(it -> it.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                .toList();
        int chosen = names.indexOf(typed.replace('_', '-'));
        if (chosen < 0) {
            throw wrongUsage(
                    "Cannot " + verb + " " + Text.quote(typed) + ". Choose from " + String.join(", ", names) + ".");
        }
        return choices[chosen];
    }
}
