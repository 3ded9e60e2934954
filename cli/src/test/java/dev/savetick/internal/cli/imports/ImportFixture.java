package dev.savetick.internal.cli.imports;

import dev.savetick.data.Json;
import dev.savetick.internal.cli.Cli;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.io.TempDir;

/** Writes sources into a folder, and runs the command on them. Single quotes in JSON stand for double ones. */
abstract class ImportFixture {
    static final String ANN = "11111111-2222-4333-8444-555555555555";
    static final String BOB = "aaaaaaaa-bbbb-4ccc-8ddd-eeeeeeeeeeee";

    @TempDir
    Path folder;

    Path write(String name, String text) throws IOException {
        return write(name, text.getBytes(StandardCharsets.UTF_8));
    }

    Path write(String name, byte[] bytes) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.write(folder.resolve(name), bytes);
    }

    Path writeJson(String name, String text) throws IOException {
        return write(name, text.replace('\'', '"'));
    }

    Path database() {
        return folder.resolve("saves.db");
    }

    Cli run(Object... arguments) {
        return Cli.run(words(arguments));
    }

    String[] words(Object... arguments) {
        return Stream.concat(Stream.of(arguments), Stream.of("--json", "--db", database()))
                .map(Object::toString)
                .toArray(String[]::new);
    }

    Cli dryRun(Object source, String format, String... options) {
        return run(Stream.concat(Stream.of("import", source, "--format", format, "--dry-run"), Stream.of(options))
                .toArray());
    }

    /** The keys that a dry run shows, with their data. */
    static Map<String, Json> shown(Cli dryRun) {
        return dryRun.json().get("/preview").orElseThrow(() -> new AssertionError(dryRun.err())).elements().stream()
                .collect(Collectors.toMap(
                        it -> it.get("/key").orElseThrow().asText(),
                        it -> it.get("/data").orElseThrow()));
    }

    static Json json(String text) {
        return Json.parse(text.replace('\'', '"'));
    }

    static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }
}
