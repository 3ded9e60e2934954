package example.shading;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.function.LongSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The host holds the SQLite driver and nothing else: no Savetick, no Micrometer, no SLF4J. */
class TwoPluginsTest {
    private final ClassLoader host = new URLClassLoader(
            new URL[] {
                org.sqlite.JDBC.class.getProtectionDomain().getCodeSource().getLocation()
            },
            ClassLoader.getPlatformClassLoader());

    @TempDir
    Path folder;

    @Test
    void bothSaveAndOneCanBeUnloadedWithoutATrace() throws Exception {
        Set<Thread> atStart = threads();
        Loaded homes = new Loaded("homes");
        assertEquals(1, homes.visit());
        Set<Thread> ofHomes = threadsSince(atStart);
        assertFalse(ofHomes.isEmpty());

        Loaded shop = new Loaded("shop");
        assertEquals(1, shop.visit());
        assertEquals(2, homes.visit());

        WeakReference<ClassLoader> unloaded = homes.unload();
        assertTrue(ofHomes.stream().noneMatch(Thread::isAlive), ofHomes::toString);
        // The workers are of a class of the plugin.
        ofHomes.clear();
        assertCollected(unloaded);
        assertEquals(2, shop.visit());

        Loaded reloaded = new Loaded("homes");
        assertEquals(3, reloaded.visit());
        reloaded.unload();
        shop.unload();
        assertEquals(Set.of(), threadsSince(atStart));
    }

    private final class Loaded {
        private LongSupplier plugin;

        Loaded(String name) throws Exception {
            URL jar = Path.of("target", name + ".jar").toUri().toURL();
            URLClassLoader loader = new URLClassLoader(new URL[] {jar}, host);
            assertNotNull(loader.getResource(name + "/libs/savetick/Savetick.class"));
            assertNull(loader.getResource("dev/savetick/Savetick.class"));
            plugin = (LongSupplier) loader.loadClass("example.shading.Plugin")
                    .getConstructor(Path.class, String.class)
                    .newInstance(folder.resolve("saves.db"), name);
        }

        long visit() {
            return plugin.getAsLong();
        }

        WeakReference<ClassLoader> unload() throws Exception {
            ((AutoCloseable) plugin).close();
            URLClassLoader loader = (URLClassLoader) plugin.getClass().getClassLoader();
            loader.close();
            plugin = null;
            return new WeakReference<>(loader);
        }
    }

    private static void assertCollected(WeakReference<ClassLoader> loader) throws InterruptedException {
        for (int tries = 0; tries < 100 && !loader.refersTo(null); tries++) {
            System.gc();
            Thread.sleep(50);
        }
        assertNull(loader.get(), "Something still refers to the unloaded plugin's classes.");
    }

    private static Set<Thread> threads() {
        return new HashSet<>(Thread.getAllStackTraces().keySet());
    }

    /** The driver starts a process to find its platform, and the JDK keeps the thread that waited for it. */
    private static Set<Thread> threadsSince(Set<Thread> earlier) {
        Set<Thread> started = threads();
        started.removeIf(thread -> earlier.contains(thread) || thread.getName().startsWith("process reaper"));
        return started;
    }
}
