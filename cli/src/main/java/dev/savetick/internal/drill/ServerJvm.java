package dev.savetick.internal.drill;

import dev.savetick.Savetick;
import dev.savetick.internal.drill.game.GameServer;
import dev.savetick.internal.drill.system.DrillException;
import dev.savetick.internal.drill.system.Scratch;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The command that starts a drill's server, up to its arguments. */
final class ServerJvm {
    /** A server lives for seconds, so it starts cheaply. The JVM's own messages must stay out of its lines. */
    private static final List<String> JVM_OPTIONS = List.of(
            "-Xmx192m",
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-XX:-UsePerfData",
            "-XX:+ExitOnOutOfMemoryError",
            "-XX:+DisplayVMOutputToStderr",
            "-Xlog:disable",
            "-Djava.util.logging.SimpleFormatter.format=%1$tT %5$s%n");

    private final Scratch scratch;
    private final String classPath;
    private final Path archive;

    ServerJvm(@Nullable Path otherRelease, Scratch scratch) {
        this.scratch = scratch;
        classPath = classPath(otherRelease, scratch);
        archive = scratch.resolve("classes.jsa");
    }

    /** Java ignores an archive that does not suit it. */
    List<String> command() {
        return commandWith(Files.exists(archive) ? List.of("-XX:SharedArchiveFile=" + archive) : List.of());
    }

    /** Java archives the classes of jars only, and only on top of its own archive. */
    boolean canArchive() {
        return System.getProperty("java.vm.info", "").contains("sharing")
                && Stream.of(classPath.split(File.pathSeparator)).allMatch(entry -> new File(entry).isFile());
    }

    /** For a server that leaves its classes ready for the later ones to map. Most of a fault's cost is a JVM's start. */
    List<String> archivingCommand() {
        return commandWith(List.of("-XX:ArchiveClassesAtExit=" + archive));
    }

    private List<String> commandWith(List<String> options) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(JVM_OPTIONS);
        command.add("-XX:ErrorFile=" + scratch.resolve("crash-%p.log"));
        command.addAll(options);
        command.addAll(List.of("-Djava.io.tmpdir=" + scratch.folder(), "-cp", classPath, GameServer.class.getName()));
        return command;
    }

    /** This process's own; or this release's game in front of another release's engine and drivers. */
    private static String classPath(@Nullable Path otherRelease, Scratch scratch) {
        if (otherRelease == null) {
            return System.getProperty("java.class.path");
        }
        requireEngineIn(otherRelease);
        Path game = scratch.resolve("game.jar");
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(game))) {
            for (Class<?> outer : GameServer.classes()) {
                for (Class<?> member : outer.getNestMembers()) {
                    copy(member, jar);
                }
            }
        } catch (IOException error) {
            throw new DrillException("Cannot write " + game, error);
        }
        return game + File.pathSeparator + otherRelease.toAbsolutePath();
    }

    private static void requireEngineIn(Path release) {
        try (JarFile jar = new JarFile(release.toFile())) {
            if (jar.getEntry(fileOf(Savetick.class)) == null) {
                throw new DrillException(release + " does not hold Savetick. Name a release's savetick.jar.");
            }
        } catch (IOException error) {
            throw new DrillException("Cannot read " + release + " as a jar", error);
        }
    }

    private static void copy(Class<?> type, JarOutputStream jar) throws IOException {
        try (InputStream bytes = Objects.requireNonNull(type.getResourceAsStream("/" + fileOf(type)))) {
            jar.putNextEntry(new JarEntry(fileOf(type)));
            bytes.transferTo(jar);
        }
    }

    private static String fileOf(Class<?> type) {
        return type.getName().replace('.', '/') + ".class";
    }
}
