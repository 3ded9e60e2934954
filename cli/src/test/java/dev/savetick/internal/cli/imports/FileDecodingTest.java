package dev.savetick.internal.cli.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.condition.OS.LINUX;

import dev.savetick.data.Json;
import dev.savetick.internal.cli.Cli;
import dev.savetick.internal.cli.Main;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;

class FileDecodingTest extends ImportFixture {
    private static final Map<String, String> TEXTS = Map.of(
            "json", "{\"key\":\"ann\",\"title\":\"%s\"}", "yaml", "key: ann\ntitle: %s", "csv", "key,title\nann,%s");

    private static Map<String, Json> titled(String title) {
        return Map.of("ann", json("{'key':'ann'}").set("/title", title));
    }

    @Test
    void everyFormatMayBeInGzipAndInAnyUsualEncoding() throws IOException {
        for (Map.Entry<String, String> format : TEXTS.entrySet()) {
            for (String charset : List.of("UTF-8", "UTF-16", "windows-1252")) {
                byte[] bytes = format.getValue().formatted("Défenseur €").getBytes(Charset.forName(charset));

                Cli result = dryRun(write("ann." + format.getKey() + ".gz", gzip(bytes)), format.getKey());

                assertThat(shown(result)).isEqualTo(titled("Défenseur €"));
                assertThat(result.err().contains("Windows-1252")).isEqualTo(charset.equals("windows-1252"));
            }
        }
    }

    @Test
    void anotherCodePageMustBeNamed() throws IOException {
        for (Map.Entry<String, String> format : TEXTS.entrySet()) {
            Path file = write("ann", format.getValue().formatted("Рыцарь").getBytes(Charset.forName("windows-1251")));

            Cli guessing = dryRun(file, format.getKey());

            assertThat(shown(guessing)).isEmpty();
            assertThat(guessing.err()).contains("--encoding");
            assertThat(shown(dryRun(file, format.getKey(), "--encoding", "cp1251")))
                    .isEqualTo(titled("Рыцарь"));
        }
    }

    @Test
    void otherKindsOfFileAreRefusedByName() throws IOException {
        byte[] packed = gzip("{\"a\":1}".getBytes(StandardCharsets.UTF_8));
        Map<String, byte[]> kinds = Map.of(
                "NBT", gzip(new byte[] {10, 0, 0, 3, 0, 1, 'x', 0, 0, 0, 1, 0}),
                "workbook", new byte[] {'P', 'K', 3, 4, 0},
                "--format jdbc", "SQLite format 3\0".getBytes(StandardCharsets.UTF_8),
                "cut short", Arrays.copyOf(packed, packed.length - 5));
        for (Map.Entry<String, byte[]> kind : kinds.entrySet()) {
            for (String format : TEXTS.keySet()) {
                Cli result = dryRun(write("in", kind.getValue()), format);

                assertThat(result.status()).isOne();
                assertThat(result.err()).contains(kind.getKey());
            }
        }
        assertThat(dryRun(write("world/ann.dat", "").getParent(), "yaml").err()).contains("NBT");
    }

    /** A URI gives the bytes of a name, whatever the locale of this test. */
    @Test
    @EnabledOnOs(LINUX)
    void fileNamesGiveExactKeysUnderAnAsciiLocale() throws IOException, InterruptedException {
        for (String name : List.of("Zo%C3%A9", "Zo%C3%AB", "Zo%E9")) {
            Files.writeString(Path.of(URI.create(folder.toUri() + name + ".json")), "{}");
        }
        ProcessBuilder command = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "import",
                        folder.toString(),
                        "--format",
                        "json",
                        "--dry-run",
                        "--json")
                .redirectError(ProcessBuilder.Redirect.DISCARD);
        command.environment().put("LC_ALL", "C");

        Process process = command.start();
        String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

        assertThat(shown(new Cli(process.waitFor(), out, ""))).containsOnlyKeys("Zoé", "Zoë");
        assertThat(out).contains("name is not UTF-8");
    }
}
