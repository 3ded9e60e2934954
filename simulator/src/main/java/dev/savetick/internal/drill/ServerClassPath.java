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
import java.util.Objects;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import org.jspecify.annotations.Nullable;

/** Where a drill's servers get their classes. */
final class ServerClassPath {
    private ServerClassPath() {}

    /** This process's own; or this release's game in front of another release's engine and drivers. */
    static String of(@Nullable Path otherRelease, Scratch scratch) {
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
