package dev.savetick.internal.engine.admin;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashSet;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Goes through a folder in the order of the names, and through its own files before its subfolders, where stale copies tend to
 * be. A folder with more names than may be held is listed again for each batch of them.
 *
 * @param enters chooses the subfolders to go through. The others are visited like files.
 */
record FolderWalk(
        long mostNames,
        Predicate<Path> enters,
        BiConsumer<Path, BasicFileAttributes> visit,
        BiConsumer<Path, IOException> failed,
        BooleanSupplier hasEnough) {

    /** It throws only if the root itself cannot be listed. */
    void through(Path root) throws IOException {
        through(root, new HashSet<>());
    }

    private void through(Path folder, Set<Path> above) throws IOException {
        Path real = folder.toRealPath();
        if (!above.add(real)) {
            throw new IOException("it is a link to a folder above it");
        }
        try {
            AtomicBoolean hasSubfolders = new AtomicBoolean();
            inOrder(folder, entry -> hasSubfolders.compareAndSet(false, !visited(entry)));
            if (hasSubfolders.get()) {
                inOrder(folder, entry -> descend(entry, above));
            }
        } finally {
            above.remove(real);
        }
    }

    /** False for a subfolder that has its turn later. */
    private boolean visited(Path entry) {
        try {
            BasicFileAttributes about = attributesOf(entry);
            if (about.isDirectory() && enters.test(entry)) {
                return false;
            }
            visit.accept(entry, about);
        } catch (IOException unreadable) {
            failed.accept(entry, unreadable);
        }
        return true;
    }

    private void descend(Path entry, Set<Path> above) {
        try {
            if (Files.isDirectory(entry) && enters.test(entry)) {
                through(entry, above);
            }
        } catch (IOException unreadable) {
            failed.accept(entry, unreadable);
        }
    }

    private void inOrder(Path folder, Consumer<Path> action) throws IOException {
        Path last = null;
        for (boolean more = true; more && !hasEnough.getAsBoolean(); ) {
            NavigableSet<Path> names = namesAfter(last, folder);
            more = names.size() == mostNames;
            while (!names.isEmpty() && !hasEnough.getAsBoolean()) {
                last = names.first();
                names.remove(last);
                action.accept(folder.resolve(last));
            }
        }
    }

    private NavigableSet<Path> namesAfter(@Nullable Path last, Path folder) throws IOException {
        NavigableSet<Path> names = new TreeSet<>();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
            for (Path entry : entries) {
                Path name = entry.getFileName();
                if ((last == null || name.compareTo(last) > 0) && names.add(name) && names.size() > mostNames) {
                    names.pollLast();
                }
            }
        } catch (DirectoryIteratorException cutShort) {
            throw new IOException(cutShort.getMessage(), cutShort);
        }
        return names;
    }

    private static BasicFileAttributes attributesOf(Path entry) throws IOException {
        try {
            return Files.readAttributes(entry, BasicFileAttributes.class);
        } catch (IOException brokenLink) {
            return Files.readAttributes(entry, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
        }
    }
}
