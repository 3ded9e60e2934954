package dev.savetick.threads;

import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.CloseReport;
import dev.savetick.Message;
import dev.savetick.Profiles;
import dev.savetick.Savetick;
import dev.savetick.Session;
import dev.savetick.data.Edit;
import dev.savetick.data.Json;
import dev.savetick.outcome.Reason;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An update overwrites a plugin's jar while the server runs, after which no class can be read from it. */
class ReplacedJarTest {
    /** Runs inside the plugin. It uses few features before the update, and the rest after it. */
    public static final class Plugin implements BiFunction<Path, Runnable, String> {
        public record Purse(long coins, List<String> items) {}

        @Override
        public String apply(Path folder, Runnable replaceJar) {
            Duration wait = Duration.ofMinutes(1);
            Savetick engine = Savetick.builder()
                    .sqlite(folder.resolve("saves.db"))
                    .tickEvery(Duration.ofMillis(5))
                    .build();
            Profiles<Purse> purses = engine.profiles("purses", Purse.class, new Purse(0, List.of()));
            Session<Purse> ann = purses.open("ann").opened().await(wait);
            Session<Purse> bob = purses.open("bob").opened().await(wait);
            replaceJar.run();

            ann.beforeRelease(purse -> new Purse(purse.coins(), new ArrayList<>(List.of("sword"))));
            engine.trade(List.of(ann, bob), trade -> trade.update(bob, purse -> new Purse(5, List.of())));
            ann.gift(bob.profile(), Message.of(Edit.add("/coins", 1)), purse -> purse)
                    .await(wait);
            bob.update(purse -> new Purse(7, List.of()));
            CloseReport report = engine.close(Files.exists(folder.resolve("hurry")) ? Duration.ZERO : wait);
            return report.isClean()
                    ? "saved"
                    : report.unsaved().stream().allMatch(CloseReport.UnsavedProfile::isRecoverable)
                                    && report.recoveryFile().isPresent()
                            ? "kept"
                            : report.toString();
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    @SuppressWarnings("unchecked") // That is what the plugin is.
    void aCloseStillSavesOrKeepsEveryone(boolean hurried, @TempDir Path folder) throws Exception {
        Path jar = folder.resolve("plugin.jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            out.setLevel(0);
            Set<String> names = new HashSet<>();
            for (Class<?> library : List.of(
                    Plugin.class,
                    Savetick.class,
                    Json.class,
                    Reason.class,
                    io.vavr.Tuple.class,
                    org.jctools.queues.MessagePassingQueue.class,
                    com.fasterxml.jackson.core.JsonFactory.class,
                    com.fasterxml.jackson.databind.JsonNode.class,
                    com.fasterxml.jackson.annotation.JsonValue.class)) {
                copyClasses(library, names, out);
            }
        }
        if (hurried) {
            Files.createFile(folder.resolve("hurry"));
        }
        AtomicBoolean replaced = new AtomicBoolean();
        List<String> missed = new CopyOnWriteArrayList<>();
        URL driver = org.sqlite.JDBC.class.getProtectionDomain().getCodeSource().getLocation();
        try (URLClassLoader host = new URLClassLoader(new URL[] {driver}, ClassLoader.getPlatformClassLoader());
                URLClassLoader plugin =
                        new URLClassLoader(new URL[] {jar.toUri().toURL()}, host) {
                            @Override
                            protected Class<?> findClass(String name) throws ClassNotFoundException {
                                if (replaced.get()) {
                                    missed.add(name);
                                    throw new ClassNotFoundException(name);
                                }
                                return super.findClass(name);
                            }
                        }) {
            var running = (BiFunction<Path, Runnable, String>)
                    plugin.loadClass(Plugin.class.getName()).getConstructor().newInstance();

            assertThat(running.apply(folder, () -> replaced.set(true))).isEqualTo(hurried ? "kept" : "saved");
            assertThat(missed).allMatch(ReplacedJarTest.class.getName()::equals);
        }
    }

    private static void copyClasses(Class<?> library, Set<String> names, JarOutputStream out) throws Exception {
        Path source = Path.of(
                library.getProtectionDomain().getCodeSource().getLocation().toURI());
        try (java.nio.file.FileSystem zip =
                Files.isDirectory(source) ? null : java.nio.file.FileSystems.newFileSystem(source)) {
            Path root = zip == null ? source : zip.getPath("/");
            try (Stream<Path> files = Files.walk(root)) {
                for (Path file :
                        files.filter(it -> it.toString().endsWith(".class")).toList()) {
                    String name = root.relativize(file).toString().replace('\\', '/');
                    if (!name.startsWith("META-INF") && names.add(name)) {
                        out.putNextEntry(new JarEntry(name));
                        Files.copy(file, out);
                    }
                }
            }
        }
    }
}
