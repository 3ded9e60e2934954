package dev.savetick;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Keeps the docs true: every Java or Kotlin block is part of a source that the build compiles, and every link leads somewhere. */
class DocsTest {
    private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
    private static final Pattern JAVA_BLOCK = Pattern.compile("```(?:java|kotlin)\\R(.*?)```", Pattern.DOTALL);
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:|#)([^)#\\s]+)");

    @Test
    void everyJavaBlockIsCompiled() throws IOException {
        List<String> sources = new ArrayList<>();
        for (String folder :
                List.of("jobs/src/test", "engine/src/test", "simulator/src/test", "cli/src/test", "examples")) {
            for (String ending : List.of(".java", ".kt")) {
                for (Path source : files(ROOT.resolve(folder), ending)) {
                    sources.add(code(Files.readString(source)));
                }
            }
        }
        List<String> uncompiled = new ArrayList<>();
        int blocks = 0;
        for (Path page : pages()) {
            for (Matcher block = JAVA_BLOCK.matcher(Files.readString(page)); block.find(); blocks++) {
                String code = code(block.group(1));
                if (sources.stream().noneMatch(source -> source.contains(code))) {
                    uncompiled.add(page.getFileName() + ":\n" + block.group(1));
                }
            }
        }
        assertThat(blocks).isPositive();
        assertThat(uncompiled).isEmpty();
    }

    @Test
    void everyLinkLeadsToAFile() throws IOException {
        List<Path> targets = new ArrayList<>();
        for (Path page : pages()) {
            LINK.matcher(Files.readString(page))
                    .results()
                    .forEach(link -> targets.add(page.resolveSibling(link.group(1))));
        }
        assertThat(targets).isNotEmpty().allMatch(Files::exists);
    }

    /** Without imports and white space, which the formatter arranges in its own way. */
    private static String code(String text) {
        return text.replaceAll("(?m)^import .*$", "").replaceAll("\\s+", "");
    }

    private static List<Path> pages() throws IOException {
        return Stream.concat(Stream.of(ROOT.resolve("README.md")), files(ROOT.resolve("docs"), ".md").stream())
                .toList();
    }

    private static List<Path> files(Path folder, String ending) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(file -> file.toString().endsWith(ending)).toList();
        }
    }
}
