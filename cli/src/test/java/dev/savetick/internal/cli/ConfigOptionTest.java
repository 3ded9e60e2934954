package dev.savetick.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.data.Json;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConfigOptionTest {
    @TempDir
    Path folder;

    private Cli get(String name, String text, Charset charset) throws IOException {
        return Cli.run(
                "get",
                "ann",
                "--json",
                "--config",
                Files.writeString(folder.resolve(name), text, charset).toString());
    }

    @Test
    void theCommandFindsWhatTheGameDoes() throws IOException {
        Cli.withInput(
                "open ann\nadd ann /coins 7\nrelease ann\n",
                "shell",
                "--db",
                folder.resolve("saves.db").toString(),
                "--table-prefix",
                "game_");

        for (Charset charset : List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16)) {
            assertThat(List.of(
                            get(
                                    "a.yml",
                                    "motd: hi\r\nstorage:\r\n  database: saves.db\r\n  table-prefix: game_\r\n  autosave: 5s\r\n",
                                    charset),
                            get(
                                    "b.yml",
                                    "stats: {database: other.db}\nsavetick: {database: saves.db, tablePrefix: game_}",
                                    charset),
                            get(
                                    "c.properties",
                                    "motd=hi\nsavetick.database=saves.db \nsavetick.table-prefix=game_",
                                    charset)))
                    .allSatisfy(it -> assertThat(it.json().get("/data/coins"))
                            .as(it.err())
                            .contains(Json.of(7)));
        }
    }

    @Test
    void aMistakeIsNamedAndNoPasswordIsShown() throws IOException {
        Map<String, String> causes = Map.of(
                "database: saves.db\npasword: hunter2", "mean password?",
                "database: saves.db\npassword: \"hunter2\n  x: [", "line",
                "database: a.db\ndatabase: b.db", "repeats a key",
                "a: {database: a.db}\nb: {database: b.db}", "Several sections",
                "password=hunter2", ".properties",
                "lease: 5s", "names no database",
                "database: caf\u00e9.db", "UTF-8");
        for (Map.Entry<String, String> each : causes.entrySet()) {
            Cli run = get("config.yml", each.getKey(), StandardCharsets.ISO_8859_1);
            assertThat(run.status()).isEqualTo(2);
            assertThat(run.out() + run.err()).contains(each.getValue()).doesNotContain("hunter2");
        }
        assertThat(folder.toFile().list()).containsExactly("config.yml");
    }
}
