package dev.savetick.internal.cli.command;

import dev.savetick.data.Json;
import dev.savetick.internal.model.Text;
import java.util.List;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Prints a script with which a shell completes the commands and their options. */
@Command(
        name = "completion",
        description = {"Print a completion script for bash or zsh.", "Load it with: source <(savetick completion)"})
public final class CompletionCommand extends Subcommand {
    @Parameters(index = "0", arity = "0..1", paramLabel = "SHELL", description = "bash or zsh. One script serves both.")
    private String shell = "bash";

    @Override
    public Integer call() {
        if (!List.of("bash", "zsh").contains(shell)) {
            throw wrongUsage("There is no completion for " + Text.quote(shell) + ". Use bash or zsh.");
        }
        String script = AutoComplete.bash("savetick", spec().root().commandLine());
        output().result(Json.object().set("/script", script), script.lines().toList());
        return OK;
    }
}
