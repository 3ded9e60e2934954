package dev.savetick.internal.bench;

import java.io.File;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.lang.management.ManagementFactory;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs a trial in a process of its own, on this release or on another. */
public final class OtherJvm {
    private static final String PACKAGE = OtherJvm.class.getPackageName().replace('.', '/');

    private OtherJvm() {}

    /** Repeats a trial on the release in that jar, if there is one, and adds its figures with the prefix {@code beside}. */
    static void compare(Report report, @Nullable Path jar, String database, Trial trial, String... ratios) {
        if (jar != null) {
            try (Scratch scratch = new Scratch(database)) {
                report.addAll("beside", "beside: ", run(jar, scratch.place(), trial));
            }
            for (String name : ratios) {
                if (report.has(name)) {
                    report.ratio(name + "OverBeside", name + " / beside", name, Report.named("beside", name));
                }
            }
        }
    }

    /** {@code jar} is null for this release. */
    static Report run(@Nullable Path jar, Place place, Trial trial) {
        Path folder = Path.of(place.recoveryFolder()).resolveSibling("trial");
        Path result = folder.resolve("result");
        Path log = folder.resolve("log");
        try {
            Files.createDirectories(folder);
            String classes =
                    jar == null ? "" : copyOfBenchmarks(folder) + File.pathSeparator + jar + File.pathSeparator;
            List<String> command = new ArrayList<>(List.of(
                    Path.of(System.getProperty("java.home"), "bin", "java").toString()));
            command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
            command.addAll(List.of(
                    "-cp",
                    classes + System.getProperty("java.class.path"),
                    OtherJvm.class.getName(),
                    result.toString()));
            Process process = new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start();
            // Not as arguments, where other users could read a password.
            try (ObjectOutputStream input = new ObjectOutputStream(process.getOutputStream())) {
                input.writeObject(place);
                input.writeObject(trial);
                input.flush();
                Failure.unless(process.waitFor() == 0, "The second JVM failed: " + lastWords(log));
            } finally {
                process.destroyForcibly().onExit().join();
            }
            try (ObjectInputStream output = new ObjectInputStream(Files.newInputStream(result))) {
                return (Report) output.readObject();
            }
        } catch (IOException | ClassNotFoundException | URISyntaxException e) {
            throw Failure.of("A second JVM could not be run", e);
        } catch (InterruptedException e) {
            throw Failure.interrupted();
        }
    }

    /** Ends when the trial is over, or its parent is gone. */
    public static void main(String[] arguments) throws IOException, ClassNotFoundException {
        ObjectInputStream parent = new ObjectInputStream(System.in);
        Place place = (Place) parent.readObject();
        Trial trial = (Trial) parent.readObject();
        var unused = ProcessHandle.current()
                .parent()
                .orElseThrow()
                .onExit()
                .thenRun(() -> Runtime.getRuntime().halt(1));
        int status = 1;
        try (ObjectOutputStream out = new ObjectOutputStream(Files.newOutputStream(Path.of(arguments[0])))) {
            out.writeObject(trial.measure(place));
            status = 0;
        } catch (RuntimeException | LinkageError e) {
            System.err.println(e);
        }
        System.exit(status);
    }

    /** They must come before the other release's own. */
    private static Path copyOfBenchmarks(Path folder) throws IOException, URISyntaxException {
        Path source = Path.of(OtherJvm.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        Path target = Files.createDirectories(folder.resolve(PACKAGE));
        try (FileSystem jar = Files.isDirectory(source) ? null : FileSystems.newFileSystem(source);
                DirectoryStream<Path> classes = Files.newDirectoryStream(
                        jar == null ? source.resolve(PACKAGE) : jar.getPath(PACKAGE), "*.class")) {
            for (Path file : classes) {
                Files.copy(file, target.resolve(file.getFileName().toString()));
            }
        }
        return folder;
    }

    private static String lastWords(Path log) throws IOException {
        return new String(Files.readAllBytes(log), StandardCharsets.UTF_8)
                .lines()
                .reduce("", (earlier, later) -> later);
    }
}
