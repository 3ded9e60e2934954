package dev.savetick;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.savetick.data.Json;
import dev.savetick.internal.engine.settings.Configuration;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConfigurationTest {
    @TempDir
    Path folder;

    @Test
    void propertiesAndTheirDefaultsBuildAnEngine() {
        Properties defaults = new Properties();
        defaults.setProperty("database", " saves.db ");
        Properties settings = new Properties(defaults);
        settings.putAll(Map.of(
                "server-name", "lobby", "tickEvery", "5 ms", "TABLE_PREFIX", "game_", "workers", 2, "password", ""));

        try (Savetick engine = Savetick.builder().configure(settings, folder).build()) {
            engine.profiles("players", Json.class, Json.object())
                    .open("ann")
                    .opened()
                    .await(Duration.ofMinutes(1));
            assertThat(engine.admin().servers())
                    .singleElement()
                    .satisfies(it -> assertThat(it.name()).isEqualTo("lobby"));
        }
        assertThat(folder.resolve("saves.db")).exists();
    }

    @Test
    void aPasswordCanComeFromTheEnvironment() {
        Map<String, String> settings =
                Map.of("database", "jdbc:postgresql://db/game", "user", "game", "password-env", "DB_PASSWORD");
        assertThat(new Configuration(settings, folder, Map.of("DB_PASSWORD", " secret")::get).password())
                .isEqualTo(" secret");
        assertThatThrownBy(() -> new Configuration(settings, folder, name -> null))
                .hasMessageContaining("not set");
    }

    @Test
    void eachMistakeIsNamedAndNoPasswordIsShown() {
        Map.<Map<String, ?>, List<String>>of(
                        Map.of("autosve", "5s", "url", "jdbc:mysql://db?password=hunter2"),
                                List.of("\"autosve\"", "mean autosave?", "mean database?"),
                        Map.of("pasword", "hunter2", "passwordhunter2", ""), List.of("mean password?"),
                        Map.of("lease", 10, "workers", "many", "dry-run", "nope"),
                                List.of("lease", "unit", "whole number", "neither"),
                        Map.of("lease", "5ms"), List.of("lease", "at least 1000 ms"),
                        Map.of("database", "jdbc:mysql://db/game", "password", 12345), List.of("password in quotes"),
                        Map.of("database", "game:hunter2@db:3306/game"), List.of("jdbc:"),
                        Map.of("database", "game", "user", "root", "password", "hunter2"), List.of("need a JDBC URL"),
                        Map.of("savetick", Map.of("password", "hunter2")), List.of("pass the section itself"),
                        Map.of("database", Map.of("password", "hunter2")), List.of("one value"),
                        Map.of("server-name", "a", "serverName", "b"), List.of("twice"))
                .forEach((settings, parts) -> assertThatThrownBy(
                                () -> Savetick.builder().configure(settings, folder))
                        .isInstanceOf(IllegalArgumentException.class)
                        .hasMessageContainingAll(parts.toArray(String[]::new))
                        .hasMessageNotContaining("hunter2"));
    }
}
