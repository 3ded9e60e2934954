package dev.savetick.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.data.Json;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** The command in a process of its own, with a pipe to each stream. Closing it kills the process. */
public final class CliProcess implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final Process process;
    private final Writer in;
    private final BufferedReader out;
    private final Path err;

    /** The folder takes the process's stderr and temporary files, which a killed one leaves behind. */
    public CliProcess(Path folder, String... arguments) throws IOException {
        this(System.getProperty("java.class.path"), folder, arguments);
    }

    /** The command of the release in that jar. */
    public static CliProcess of(String jar, Path folder, String... arguments) throws IOException {
        return new CliProcess(jar, folder, arguments);
    }

    private CliProcess(String classPath, Path folder, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-XX:-UsePerfData",
                "-Djava.io.tmpdir=" + folder,
                "-cp",
                classPath,
                Main.class.getName()));
        command.addAll(List.of(arguments));
        err = Files.createTempFile(folder, "stderr", ".txt");
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(folder.toFile()).redirectError(err.toFile());
        builder.environment().remove("SAVETICK_DB");
        builder.environment().put("LC_ALL", "C");
        process = builder.start();
        in = process.outputWriter(StandardCharsets.UTF_8);
        out = process.inputReader(StandardCharsets.UTF_8);
        // Ends a read that would otherwise hang the build.
        var unused = process.onExit()
                .orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS)
                .exceptionally(late -> process.destroyForcibly());
    }

    public void send(String line) throws IOException {
        in.write(line + "\n");
        in.flush();
    }

    /** Empty once the process has ended. */
    public Optional<Json> nextAnswer() throws IOException {
        return Optional.ofNullable(out.readLine()).map(Json::parse);
    }

    public Json answer() throws IOException {
        Optional<Json> answer = nextAnswer();
        assertThat(answer).as(errors()).isPresent();
        return answer.orElseThrow();
    }

    public Json ask(String line) throws IOException {
        send(line);
        return answer();
    }

    /** Runs commands that must succeed, and returns the last answer. */
    public Json ok(String... lines) throws IOException {
        Json answer = Json.object();
        for (String line : lines) {
            answer = ask(line);
            assertThat(answer.get("/ok")).as(answer.toString()).contains(Json.of(true));
        }
        return answer;
    }

    /** The code with which a command is refused. */
    public String error(String line) throws IOException {
        return Cli.outcome(ask(line));
    }

    public boolean hasAnswered() throws IOException {
        return out.ready();
    }

    public void signal(String name) throws IOException, InterruptedException {
        assertThat(new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                        .start()
                        .waitFor())
                .isZero();
    }

    /** SIGKILL, with the pipes left open, so that answers already given can still be read. */
    public void kill() throws InterruptedException {
        process.toHandle().destroyForcibly();
        process.waitFor();
    }

    public int endInput() throws IOException, InterruptedException {
        in.close();
        return exitStatus();
    }

    public int exitStatus() throws InterruptedException {
        return process.waitFor();
    }

    public String errors() throws IOException {
        return Files.readString(err);
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
