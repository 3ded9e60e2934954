package dev.savetick.internal.cli;

import dev.savetick.data.Json;
import dev.savetick.internal.cli.admin.BackupCommand;
import dev.savetick.internal.cli.admin.EraseCommand;
import dev.savetick.internal.cli.admin.ExportCommand;
import dev.savetick.internal.cli.admin.ImportCommand;
import dev.savetick.internal.cli.admin.ListCommand;
import dev.savetick.internal.cli.admin.VerifyCommand;
import dev.savetick.internal.cli.admin.WhoCommand;
import dev.savetick.internal.cli.bench.BenchCommand;
import dev.savetick.internal.cli.command.Arguments;
import dev.savetick.internal.cli.command.CommandFailure;
import dev.savetick.internal.cli.command.CompletionCommand;
import dev.savetick.internal.cli.command.Durations;
import dev.savetick.internal.cli.command.ErrorReport;
import dev.savetick.internal.cli.command.LogLines;
import dev.savetick.internal.cli.command.MemoryWatch;
import dev.savetick.internal.cli.command.Output;
import dev.savetick.internal.cli.command.Root;
import dev.savetick.internal.cli.command.Subcommand;
import dev.savetick.internal.cli.command.Terminal;
import dev.savetick.internal.cli.console.ConsoleCommand;
import dev.savetick.internal.cli.demo.DemoCommand;
import dev.savetick.internal.cli.drill.DrillCommand;
import dev.savetick.internal.cli.edit.EditCommand;
import dev.savetick.internal.cli.everyone.EveryoneCommand;
import dev.savetick.internal.cli.history.DiffCommand;
import dev.savetick.internal.cli.history.GetCommand;
import dev.savetick.internal.cli.history.HistoryCommand;
import dev.savetick.internal.cli.history.PinCommand;
import dev.savetick.internal.cli.history.RestoreCommand;
import dev.savetick.internal.cli.index.FindCommand;
import dev.savetick.internal.cli.index.IndexCommand;
import dev.savetick.internal.cli.shell.ShellCommand;
import dev.savetick.internal.cli.simulate.SimulateCommand;
import dev.savetick.internal.cli.support.ActionsCommand;
import dev.savetick.internal.cli.support.BoardCommand;
import dev.savetick.internal.cli.support.MailCommand;
import dev.savetick.internal.cli.support.MoveCommand;
import dev.savetick.internal.cli.support.QueueCommand;
import dev.savetick.internal.cli.support.ReceiptsCommand;
import dev.savetick.internal.cli.support.StoresCommand;
import dev.savetick.internal.cli.support.UnlockCommand;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** The entry point, with the list of subcommands. */
@Command(
        name = "savetick",
        description = "Tries out, inspects and repairs the player data that Savetick keeps.",
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {
            DemoCommand.class,
            ConsoleCommand.class,
            ShellCommand.class,
            SimulateCommand.class,
            DrillCommand.class,
            GetCommand.class,
            ListCommand.class,
            EditCommand.class,
            HistoryCommand.class,
            DiffCommand.class,
            PinCommand.class,
            RestoreCommand.class,
            EraseCommand.class,
            MoveCommand.class,
            MailCommand.class,
            ReceiptsCommand.class,
            UnlockCommand.class,
            ActionsCommand.class,
            FindCommand.class,
            IndexCommand.class,
            EveryoneCommand.class,
            StoresCommand.class,
            BoardCommand.class,
            QueueCommand.class,
            WhoCommand.class,
            VerifyCommand.class,
            BackupCommand.class,
            ExportCommand.class,
            ImportCommand.class,
            BenchCommand.class,
            CompletionCommand.class,
        })
public final class Main extends Root {
    // Not inherited: after a command's name, it picks a version of a profile.
    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the release of Savetick.")
    boolean version;

    private Main(Terminal terminal) {
        super(terminal);
    }

    public static void main(String[] arguments) {
        Terminal terminal = Terminal.system();
        MemoryWatch memory = new MemoryWatch(Thread.currentThread());
        Thread.setDefaultUncaughtExceptionHandler(memory);
        LogLines.install(new Output(terminal), memory);
        try {
            System.exit(run(terminal, memory, Arguments.exact(arguments)));
        } catch (CommandFailure garbled) {
            System.exit(new ErrorReport(new Output(terminal), terminal, List.of(arguments)).failure(garbled));
        }
    }

    /** Runs one command and returns its exit status. */
    public static int run(Terminal terminal, String... arguments) {
        return run(terminal, new MemoryWatch(Thread.currentThread()), arguments);
    }

    private static int run(Terminal terminal, MemoryWatch memory, String... arguments) {
        Main main = new Main(terminal);
        ErrorReport errors = new ErrorReport(main.output, terminal, List.of(arguments));
        try {
            return new CommandLine(main)
                    // A key may start with @.
                    .setExpandAtFiles(false)
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .registerConverter(Duration.class, Durations::parse)
                    .registerConverter(Path.class, Arguments::path)
                    .setOut(terminal.out())
                    .setErr(terminal.err())
                    .setParameterExceptionHandler((wrong, unused) -> errors.wrongUsage(wrong))
                    .setExecutionExceptionHandler((thrown, command, parsed) -> errors.failure(memory.causeOf(thrown)))
                    .setExecutionStrategy(main::execute)
                    .execute(arguments);
        } catch (OutOfMemoryError | StackOverflowError | LinkageError error) {
            return errors.failure(memory.causeOf(error));
        } finally {
            terminal.out().flush();
        }
    }

    private int execute(ParseResult parsed) {
        if (!version || parsed.isUsageHelpRequested()) {
            return new CommandLine.RunLast().execute(parsed);
        } else if (parsed.hasSubcommand() || !parsed.unmatched().isEmpty()) {
            throw new ParameterException(
                    parsed.commandSpec().commandLine(),
                    "To pick a version of a profile, put --version after the command's name.");
        }
        // The jar's manifest has it.
        String release = Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "unpackaged");
        output.result(Json.object().set("/version", release), "savetick " + release);
        return Subcommand.OK;
    }
}
