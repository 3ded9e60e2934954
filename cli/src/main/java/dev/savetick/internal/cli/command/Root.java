package dev.savetick.internal.cli.command;

import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The options that every subcommand takes, and the terminal that it runs on. */
public abstract class Root {
    @Mixin
    final Database database;

    @Mixin
    protected final Output output;

    @Mixin
    final Recording recording;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    final Terminal terminal;

    protected Root(Terminal terminal) {
        this.terminal = terminal;
        this.output = new Output(terminal);
        this.recording = new Recording(terminal.environment(), output);
        this.database = new Database(terminal.environment(), output);
    }
}
