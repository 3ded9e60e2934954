package dev.savetick.internal.cli.bench;

import picocli.CommandLine.Command;

/** The group of benchmarks. */
@Command(
        name = "bench",
        description = {
            "Measure the engine beside hand-written saving.",
            "Without --db, on a temporary SQLite file. Benchmarks use tables of their own, and remove them."
        },
        synopsisSubcommandLabel = "BENCHMARK",
        subcommands = {
            Benchmarks.Saves.class,
            Benchmarks.Network.class,
            Benchmarks.Tick.class,
            Benchmarks.Hop.class,
            Benchmarks.Joins.class,
            Benchmarks.Memory.class,
            Benchmarks.Large.class,
            Benchmarks.Board.class,
            Benchmarks.Finding.class,
            Benchmarks.Grant.class,
            Benchmarks.Pages.class,
            Benchmarks.Copy.class,
            Benchmarks.Compression.class,
            Benchmarks.Scaling.class,
            Benchmarks.Overload.class,
            Benchmarks.Soak.class
        })
public final class BenchCommand {}
