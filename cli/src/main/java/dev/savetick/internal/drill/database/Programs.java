package dev.savetick.internal.drill.database;

import dev.savetick.internal.drill.system.DrillException;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Finds a database server's programs, which packages often keep off the PATH. */
record Programs(List<Path> givenFolders) {
    String find(String name) {
        Stream<Path> onPath = Stream.of(
                        Objects.requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator))
                .filter(folder -> !folder.isEmpty())
                .map(Path::of);
        return Stream.of(givenFolders.stream(), onPath, Stream.of(Path.of("/usr/sbin")), debianPostgres())
                .flatMap(folders -> folders)
                .map(folder -> folder.resolve(name).toAbsolutePath())
                .filter(Files::isExecutable)
                .findFirst()
                .orElseThrow(() -> new DrillException("Cannot find the program " + name
                        + ". Install the package that has it, or name its folder with --programs."))
                .toString();
    }

    private static Stream<Path> debianPostgres() {
        File[] versions = new File("/usr/lib/postgresql").listFiles();
        return versions == null
                ? Stream.empty()
                : Stream.of(versions)
                        .sorted(Comparator.reverseOrder())
                        .map(version -> version.toPath().resolve("bin"));
    }
}
