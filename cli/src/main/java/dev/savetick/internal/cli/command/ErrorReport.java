package dev.savetick.internal.cli.command;

import dev.savetick.internal.jobs.store.connect.SqlStores;
import dev.savetick.internal.model.Text;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever ended a command into one message and an exit status, without a stack trace or a password. */
public final class ErrorReport {
    private final Output output;
    private final Terminal terminal;
    private final List<String> arguments;

    public ErrorReport(Output output, Terminal terminal, List<String> arguments) {
        this.output = output;
        this.terminal = terminal;
        this.arguments = arguments;
    }

    public int wrongUsage(ParameterException wrong) {
        CommandLine command = wrong.getCommandLine();
        String problem = String.valueOf(wrong.getMessage());
        if (wrong instanceof UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            problem = describe(unmatched);
        }
        int status = report(new CommandFailure(CommandFailure.USAGE, problem));
        if (arguments.isEmpty()) {
            command.usage(terminal.err());
        } else {
            output.note("See: " + command.getCommandSpec().qualifiedName() + " --help");
        }
        return status;
    }

    public int failure(Throwable thrown) {
        return report(CommandFailure.of(thrown));
    }

    /** Names only the first stray argument: what follows an unknown option may be a password. */
    private static String describe(UnmatchedArgumentException unmatched) {
        String first = unmatched.getUnmatched().get(0);
        String problem = unmatched.isUnknownOption()
                ? "Unknown option "
                        + Text.quote(
                                first.startsWith("--")
                                        ? first.split("=", 2)[0]
                                        : first.substring(0, Math.min(2, first.length())))
                : "Unexpected argument " + Text.quote(SqlStores.redact(first));
        List<String> similar = unmatched.getSuggestions();
        return problem + (similar.isEmpty() ? "." : ". Did you mean " + similar.get(0) + "?");
    }

    private int report(CommandFailure failure) {
        String message = withoutPasswords(String.valueOf(failure.getMessage()));
        output.note("savetick: " + message);
        // Wrong usage can stop the parser before it reaches the option.
        boolean json = output.isJson()
                || arguments.stream().takeWhile(word -> !word.equals("--")).anyMatch("--json"::equals);
        if (json && !output.hasPrintedJson()) {
            output.jsonLine(new CommandFailure(failure.code(), message).toJson());
        }
        return failure.code().equals(CommandFailure.USAGE) ? Subcommand.WRONG_USAGE : Subcommand.FAILED;
    }

    private String withoutPasswords(String message) {
        String clean = message;
        for (String argument : arguments) {
            clean = clean.replace(argument, SqlStores.redact(argument));
        }
        return SqlStores.redact(clean);
    }
}
