package dev.savetick.internal.cli.bench;

import dev.savetick.internal.bench.BoardBench;
import dev.savetick.internal.bench.CompressionBench;
import dev.savetick.internal.bench.ConsoleBench;
import dev.savetick.internal.bench.CopyBench;
import dev.savetick.internal.bench.EveryoneBench;
import dev.savetick.internal.bench.HopBench;
import dev.savetick.internal.bench.IndexBench;
import dev.savetick.internal.bench.JoinsBench;
import dev.savetick.internal.bench.LargeBench;
import dev.savetick.internal.bench.MemoryBench;
import dev.savetick.internal.bench.NetworkBench;
import dev.savetick.internal.bench.OverloadBench;
import dev.savetick.internal.bench.Report;
import dev.savetick.internal.bench.SavesBench;
import dev.savetick.internal.bench.ScalingBench;
import dev.savetick.internal.bench.SoakBench;
import dev.savetick.internal.bench.TickBench;
import dev.savetick.internal.drill.system.ServerAddress;
import dev.savetick.internal.model.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.jar.JarFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The options of each benchmark. With its defaults, each ends within two minutes on a small machine. */
final class Benchmarks {
    private static final int MOST_PLAYERS = 300_000;
    private static final String PLAYERS = "--players";
    private static final String SECONDS = "--seconds";
    private static final String DEFAULT = " Default: ${DEFAULT-VALUE}.";

    private Benchmarks() {}

    /** A benchmark that can measure another release in the same run. */
    abstract static class Comparing extends Benchmark {
        @Option(
                names = "--beside",
                paramLabel = "JAR",
                description = "The command's jar of another release, to measure too.")
        private @Nullable Path jar;

        final @Nullable Path beside() {
            if (jar != null) {
                try (JarFile release = new JarFile(jar.toFile())) {
                    if (release.getEntry("dev/savetick/Savetick.class") == null) {
                        throw new IOException("It holds no Savetick");
                    }
                } catch (IOException e) {
                    throw wrongUsage("--beside needs the savetick.jar of a release, and " + Text.quote(jar.toString())
                            + " is not one.");
                }
            }
            return jar;
        }
    }

    @Command(name = "network", description = "The load of many small servers, 1 ms from their database.")
    static final class Network extends Comparing {
        @Option(names = "--servers", paramLabel = "N", description = "Each takes five connections." + DEFAULT)
        private int servers = 20;

        @Option(names = PLAYERS, paramLabel = "N", description = "On each server." + DEFAULT)
        private int players = 100;

        @Option(names = SECONDS, paramLabel = "S", description = "How long to measure each setting. Default: 20.")
        private Duration time = Duration.ofSeconds(20);

        @Option(
                names = "--database-pid",
                paramLabel = "ID",
                description = "The database's main process on this machine, to count its CPU.")
        private long pid;

        @Override
        Report measure(String database, Consumer<String> progress) {
            if (!ServerAddress.isIn(database)) {
                throw wrongUsage("--db must be the URL of one PostgreSQL, MariaDB or MySQL server.");
            }
            if (pid != 0 && ProcessHandle.of(pid).isEmpty()) {
                throw wrongUsage("--database-pid: no process has the id " + pid + ".");
            }
            return new NetworkBench(
                            database,
                            within("--servers", servers, 1, 100),
                            within(PLAYERS, players, 1, 3000),
                            atLeastASecond(SECONDS, time),
                            pid)
                    .run(beside(), progress);
        }
    }

    @Command(name = "saves", description = "Durable saves a second, beside three baselines.")
    static final class Saves extends Comparing {
        @Option(names = PLAYERS, paramLabel = "N", description = "How many are saved." + DEFAULT)
        private int players = 10_000;

        @Option(names = SECONDS, paramLabel = "S", description = "How long to measure each contender. Default: 8.")
        private Duration time = Duration.ofSeconds(8);

        @Option(names = "--hertz", paramLabel = "N", description = "The host's ticks a second." + DEFAULT)
        private int hertz = 20;

        @Override
        Report measure(String database, Consumer<String> progress) {
            return new SavesBench(
                            database,
                            within(PLAYERS, players, 1, MOST_PLAYERS),
                            atLeastASecond(SECONDS, time),
                            within("--hertz", hertz, 1, 1000))
                    .run(beside(), progress);
        }
    }

    @Command(name = "tick", description = "The cost on the game thread, idle and busy.")
    static final class Tick extends Comparing {
        @Option(names = PLAYERS, paramLabel = "N", description = "How many change each second." + DEFAULT)
        private int players = 10_000;

        @Option(names = SECONDS, paramLabel = "S", description = "How long to measure each contender. Default: 20.")
        private Duration time = Duration.ofSeconds(20);

        @Option(
                names = "--warm-up",
                paramLabel = "TIME",
                description = "How long each contender first runs unmeasured. Default: half of --seconds.")
        private @Nullable Duration warmUp;

        @Override
        Report measure(String database, Consumer<String> progress) {
            return new TickBench(
                            database,
                            within(PLAYERS, players, 1, MOST_PLAYERS),
                            warmUp == null ? time.dividedBy(2) : atLeastASecond("--warm-up", warmUp),
                            atLeastASecond(SECONDS, time))
                    .run(beside(), progress);
        }
    }

    @Command(name = "hop", description = "Hand-over and takeover times, and an idle server's load.")
    static final class Hop extends Benchmark {
        @Option(names = "--hops", paramLabel = "N", description = "How many of each kind." + DEFAULT)
        private int hops = 400;

        @Option(
                names = "--lease",
                paramLabel = "TIME",
                description = "Of the killed and the idle servers. Default: 10s.")
        private Duration lease = Duration.ofSeconds(10);

        @Option(names = PLAYERS, paramLabel = "N", description = "The most that an idle server has." + DEFAULT)
        private int players = 10_000;

        @Override
        Report measure(String database, Consumer<String> progress) {
            within("--lease in seconds", (int) Math.min(lease.toSeconds(), Integer.MAX_VALUE), 1, 20);
            return new HopBench(
                            database,
                            within("--hops", hops, 1, 10_000),
                            lease,
                            within(PLAYERS, players, 100, MOST_PLAYERS))
                    .run(progress);
        }
    }

    @Command(name = "joins", description = "A crowd joining at once, and a close with all of them changed.")
    static final class Joins extends Comparing {
        @Option(names = PLAYERS, paramLabel = "N", description = "The crowd." + DEFAULT)
        private int players = 10_000;

        @Option(names = "--rounds", paramLabel = "N", description = "How often to repeat it." + DEFAULT)
        private int rounds = 5;

        @Override
        Report measure(String database, Consumer<String> progress) {
            return new JoinsBench(
                            database, within(PLAYERS, players, 1, MOST_PLAYERS), within("--rounds", rounds, 1, 100))
                    .run(beside(), progress);
        }
    }

    @Command(name = "memory", description = "The engine's heap for each idle session.")
    static final class Memory extends Comparing {
        @Option(names = PLAYERS, paramLabel = "N", description = "How many sessions." + DEFAULT)
        private int players = 30_000;

        @Override
        Report measure(String database, Consumer<String> progress) {
            return new MemoryBench(database, within(PLAYERS, players, 1000, MOST_PLAYERS)).run(beside(), progress);
        }
    }

    @Command(name = "large", description = "The bytes and CPU of a save when one item of a large profile changes.")
    static final class Large extends Comparing {
        @Option(names = "--kilobytes", paramLabel = "N", description = "The profile's size as JSON." + DEFAULT)
        private int kilobytes = 4000;

        @Option(names = "--edits", paramLabel = "N", description = "How many of each kind." + DEFAULT)
        private int edits = 100;

        @Override
        Report measure(String database, Consumer<String> progress) {
            return new LargeBench(
                            database,
                            1000 * within("--kilobytes", kilobytes, 1, 16_000),
                            within("--edits", edits, 1, 10_000))
                    .run(beside(), progress);
        }
    }

    @Command(name = "copy", description = "The time of copying and of updating a profile that is a mutable class.")
    static final class Copy extends Benchmark {
        @Option(names = SECONDS, paramLabel = "S", description = "How long to measure each method. Default: 3.")
        private Duration time = Duration.ofSeconds(3);

        @Override
        Report measure(String database, Consumer<String> progress) {
            return new CopyBench(atLeastASecond(SECONDS, time)).run(progress);
        }
    }

    @Command(name = "compression", description = "The time and size of encoding a profile, and of compressing it.")
    static final class Compression extends Benchmark {
        @Option(names = SECONDS, paramLabel = "S", description = "How long to measure each method. Default: 3.")
        private Duration time = Duration.ofSeconds(3);

        @Override
        Report measure(String database, Consumer<String> progress) {
            return new CompressionBench(atLeastASecond(SECONDS, time)).run(progress);
        }
    }

    @Command(name = "scaling", description = "The cost of one player as their number grows tenfold.")
    static final class Scaling extends Benchmark {
        @Option(names = PLAYERS, paramLabel = "N", description = "The largest number." + DEFAULT)
        private int players = 100_000;

        @Option(names = SECONDS, paramLabel = "S", description = "How long to measure each number. Default: 15.")
        private Duration time = Duration.ofSeconds(15);

        @Override
        Report measure(String database, Consumer<String> progress) {
            return new ScalingBench(
                            database, within(PLAYERS, players, 1000, MOST_PLAYERS), atLeastASecond(SECONDS, time))
                    .run(progress);
        }
    }

    @Command(name = "board", description = "The top 100 of a small and of a large leaderboard.")
    static final class Board extends Benchmark {
        @Option(names = "--entries", paramLabel = "N", description = "On the large board." + DEFAULT)
        private int entries = 1_000_000;

        @Override
        Report measure(String database, Consumer<String> progress) {
            return new BoardBench(database, within("--entries", entries, BoardBench.SMALL, 10_000_000)).run(progress);
        }
    }

    @Command(name = "index", description = "Finding a player by name in a small and in a large store.")
    static final class Finding extends Benchmark {
        @Option(names = "--profiles", paramLabel = "N", description = "In the large store." + DEFAULT)
        private int profiles = 1_000_000;

        @Override
        Report measure(String database, Consumer<String> progress) {
            return new IndexBench(database, within("--profiles", profiles, IndexBench.SMALL, 10_000_000)).run(progress);
        }
    }

    @Command(name = "everyone", description = "A grant to every profile, and what live saves feel of it.")
    static final class Grant extends Benchmark {
        @Option(names = "--profiles", paramLabel = "N", description = "In the store." + DEFAULT)
        private int profiles = 100_000;

        @Option(names = PLAYERS, paramLabel = "N", description = "How many of them are online." + DEFAULT)
        private int players = 1000;

        @Override
        Report measure(String database, Consumer<String> progress) {
            return new EveryoneBench(
                            database,
                            within("--profiles", profiles, 1, 10_000_000),
                            within(PLAYERS, players, 1, Math.min(profiles, MOST_PLAYERS)))
                    .run(progress);
        }
    }

    @Command(name = "console", description = "The pages of the web console, in a large store.")
    static final class Pages extends Benchmark {
        @Option(names = "--profiles", paramLabel = "N", description = "In the store." + DEFAULT)
        private int profiles = 1_000_000;

        @Option(names = "--versions", paramLabel = "N", description = "In the long history." + DEFAULT)
        private int versions = 3000;

        @Option(names = "--megabytes", paramLabel = "N", description = "The size of the large profile." + DEFAULT)
        private int megabytes = 4;

        @Option(names = "--rounds", paramLabel = "N", description = "Visits to each page." + DEFAULT)
        private int rounds = 15;

        @Override
        Report measure(String database, Consumer<String> progress) {
            return new ConsoleBench(
                            database,
                            within("--profiles", profiles, 1, 10_000_000),
                            within("--versions", versions, 1, 50_000),
                            within("--megabytes", megabytes, 1, 16),
                            within("--rounds", rounds, 1, 10_000))
                    .run(progress);
        }
    }

    @Command(name = "overload", description = "What happens to autosaves when the database cannot keep up.")
    static final class Overload extends Benchmark {
        @Option(names = PLAYERS, paramLabel = "N", description = "How many change every 100 ms." + DEFAULT)
        private int players = 10_000;

        @Option(names = SECONDS, paramLabel = "S", description = "How long. Default: 15.")
        private Duration time = Duration.ofSeconds(15);

        @Override
        Report measure(String database, Consumer<String> progress) {
            return new OverloadBench(database, within(PLAYERS, players, 1, MOST_PLAYERS), atLeastASecond(SECONDS, time))
                    .run(progress);
        }
    }

    @Command(name = "soak", description = "A long run with churn. Fails if the heap, the tables or the tick grow.")
    static final class Soak extends Benchmark {
        @Option(names = PLAYERS, paramLabel = "N", description = "How many are online." + DEFAULT)
        private int players = 2000;

        @Option(names = SECONDS, paramLabel = "S", description = "How long, such as 20m. Default: 90.")
        private Duration time = Duration.ofSeconds(90);

        @Override
        Report measure(String database, Consumer<String> progress) {
            return new SoakBench(database, within(PLAYERS, players, 1, MOST_PLAYERS / 3), atLeastASecond(SECONDS, time))
                    .run(progress);
        }
    }
}
