package dev.savetick.internal.cli;

import dev.savetick.data.Json;
import dev.savetick.internal.cli.command.Terminal;
import java.io.ByteArrayInputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;

/** One finished run of the command, inside the test's own process. */
public record Cli(int status, String out, String err) {
    public static Cli run(String... arguments) {
        return withInput("", arguments);
    }

    public static Cli withInput(String input, String... arguments) {
        return run(input.getBytes(StandardCharsets.UTF_8), Map.of(), false, arguments);
    }

    public static Cli run(byte[] input, Map<String, String> environment, boolean onTerminal, String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        Terminal terminal = new Terminal(
                new ByteArrayInputStream(input),
                new PrintWriter(out),
                new PrintWriter(err),
                environment,
                onTerminal,
                onTerminal);
        int status = Main.run(terminal, arguments);
        return new Cli(status, out.toString(), err.toString());
    }

    /** Fails unless stdout is exactly one JSON value. */
    public Json json() {
        return Json.parse(out);
    }

    /** The shell's answers. */
    public List<Json> answers() {
        return out.lines().map(Json::parse).toList();
    }

    /** The {@link #outcome} of each answer. */
    public List<String> outcomes() {
        return answers().stream().map(Cli::outcome).toList();
    }

    /** {@code ok}, or the error's code. */
    public static String outcome(Json answer) {
        return answer.get("/ok").orElseThrow().asBoolean()
                ? "ok"
                : answer.get("/error").orElseThrow().asText();
    }
}
