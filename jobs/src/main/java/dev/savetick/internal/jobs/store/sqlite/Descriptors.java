package dev.savetick.internal.jobs.store.sqlite;

import dev.savetick.internal.jobs.store.sql.Connections;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What Linux tells of this process's open files, without opening them. Other systems tell nothing. */
final class Descriptors {
    private static final Path OPEN = Path.of("/proc/self/fd");
    private static final Path DETAILS = Path.of("/proc/self/fdinfo");

    private Descriptors() {}

    /** One lock of this process, which can be looked at cheaply again and again. */
    static final class HeldLock {
        private final RandomAccessFile details;
        private final String ending;
        private final byte[] buffer = new byte[2048];

        private HeldLock(Path descriptor, long lastByte) throws IOException {
            details = new RandomAccessFile(detailsOf(descriptor).toFile(), "r");
            ending = " " + lastByte + "\n";
        }

        boolean isHeld() {
            try {
                details.seek(0);
                String text = new String(buffer, 0, Math.max(0, details.read(buffer)), StandardCharsets.ISO_8859_1);
                int locks = text.indexOf("lock:");
                return locks >= 0 && text.indexOf(ending, locks) >= 0;
            } catch (IOException descriptorClosed) {
                return false;
            }
        }

        void forget() {
            Connections.closeQuietly(details);
        }
    }

    /** The lock on a file whose range ends at the given byte. */
    static @Nullable HeldLock findLock(Object identity, long lastByte) {
        for (Path descriptor : of(identity)) {
            try {
                HeldLock lock = new HeldLock(descriptor, lastByte);
                if (lock.isHeld()) {
                    return lock;
                }
                lock.forget();
            } catch (IOException closedMeanwhile) {
                // Then it holds no lock.
            }
        }
        return null;
    }

    static boolean mayHoldLock(Object identity) {
        return !Files.isDirectory(DETAILS)
                || of(identity).stream()
                        .anyMatch(descriptor -> tell(() -> Files.readString(detailsOf(descriptor)))
                                .contains("lock:"));
    }

    static boolean isOpen(Object identity) {
        return !of(identity).isEmpty();
    }

    /** Whether an open file is known to still have a name in some folder. */
    static boolean hasName(Object identity) {
        return of(identity).stream()
                .map(descriptor -> tell(() -> Files.getAttribute(descriptor, "unix:nlink")))
                .anyMatch(links -> !links.isEmpty() && !links.equals("0"));
    }

    private static List<Path> of(Object identity) {
        return Stream.of(Objects.requireNonNullElse(OPEN.toFile().list(), new String[0]))
                .map(OPEN::resolve)
                .filter(descriptor -> refersTo(descriptor, identity))
                .toList();
    }

    private static boolean refersTo(Path descriptor, Object identity) {
        try {
            return identity.equals(
                    Files.readAttributes(descriptor, BasicFileAttributes.class).fileKey());
        } catch (IOException closedMeanwhile) {
            return false;
        }
    }

    private static Path detailsOf(Path descriptor) {
        return DETAILS.resolve(OPEN.relativize(descriptor));
    }

    private static String tell(Callable<Object> question) {
        try {
            return String.valueOf(question.call());
        } catch (Exception closedMeanwhile) {
            return "";
        }
    }
}
