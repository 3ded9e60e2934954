package dev.savetick.internal.engine;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.savetick.Savetick;
import io.vavr.Tuple;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jctools.queues.MessagePassingQueue;

/**
 * Loads the classes that the engine may need later, while they can still be read. An update often overwrites a plugin's jar
 * under the running server, and the first class that is missing would otherwise be one that only {@code close} uses.
 */
final class ClassPreloader {
    /** Found from classes, since a plugin may have relocated the packages. */
    private static final List<String> PACKAGES = List.of(
            Savetick.class.getPackageName(),
            Tuple.class.getPackageName(),
            MessagePassingQueue.class.getPackageName().replaceFirst("\\.queues$", ""),
            JsonFactory.class.getPackageName(),
            ObjectNode.class.getPackageName());

    /** Of this large package, only what the others name is needed. */
    private static final String DATABIND = JsonNode.class.getPackageName();

    private static final Pattern DESCRIBED = Pattern.compile("L([\\w/$]+);");
    private static final AtomicBoolean STARTED = new AtomicBoolean();

    private ClassPreloader() {}

    /** Does it once, beside the caller's own work, and returns what that work returns. */
    static <R> R during(Supplier<R> work) {
        URL own = Engine.class.getResource("Engine.class");
        if (own == null || own.getProtocol().equals("file") || STARTED.getAndSet(true)) {
            return work.get();
        }
        Thread loader = new Thread(ClassPreloader::loadAll, "savetick-preloader");
        loader.setDaemon(true);
        loader.start();
        try {
            return work.get();
        } finally {
            try {
                loader.join();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private static void loadAll() {
        Deque<String> unread = new ArrayDeque<>(List.of(Engine.class.getName()));
        Set<String> seen = new HashSet<>(unread);
        for (String name = unread.poll(); name != null; name = unread.poll()) {
            try (InputStream bytes = Engine.class.getResourceAsStream("/" + name.replace('.', '/') + ".class")) {
                Class.forName(name, false, Engine.class.getClassLoader());
                if (!isFollowed(name)) {
                    continue;
                }
                classesNamedIn(new DataInputStream(new ByteArrayInputStream(bytes.readAllBytes()))).stream()
                        .filter(other -> (other.startsWith(DATABIND) || isFollowed(other)) && seen.add(other))
                        .forEach(unread::add);
            } catch (IOException | ClassNotFoundException | LinkageError | RuntimeException optional) {
                // It needs a driver that the host does not have, or was stripped from the jar.
            }
        }
    }

    private static boolean isFollowed(String name) {
        return PACKAGES.stream().anyMatch(name::startsWith);
    }

    /** Reads a class file's constant pool (JVM specification, 4.4). */
    private static List<String> classesNamedIn(DataInputStream in) throws IOException {
        in.skipBytes(8);
        String[] texts = new String[in.readUnsignedShort()];
        List<Integer> classes = new ArrayList<>();
        for (int at = 1; at < texts.length; at++) {
            switch (in.readUnsignedByte()) {
                case 1 -> texts[at] = in.readUTF();
                case 7 -> classes.add(in.readUnsignedShort());
                case 8, 16, 19, 20 -> in.skipBytes(2);
                case 15 -> in.skipBytes(3);
                case 5, 6 -> at += in.skipBytes(8) / 8;
                default -> in.skipBytes(4);
            }
        }
        // A lambda's types stand only in descriptors.
        Stream<String> described = Stream.of(texts)
                .filter(text -> text != null && text.startsWith("("))
                .flatMap(text -> DESCRIBED.matcher(text).results().map(found -> found.group(1)));
        return Stream.concat(classes.stream().map(at -> texts[at]), described)
                .map(name -> name.replace('/', '.'))
                .toList();
    }
}
