package dev.savetick;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the opening examples of docs/databases.md, docs/sqlite.md and docs/monitoring.md. */
class DatabasesPageTest {
    @TempDir
    Path folder;

    @Test
    void aUrlChoosesTheDatabase() {
        String url = "jdbc:sqlite:" + folder.resolve("game.db");
        String user = null;
        String password = null;
        Savetick engine = Savetick.builder().jdbc(url, user, password).build();

        assertThat(engine.close(Duration.ofMinutes(1)).isClean()).isTrue();
        assertThat(folder.resolve("game.db")).isNotEmptyFile();
    }

    @Test
    void anEngineOnAFileTellsItsStatisticsInOneLine() {
        Savetick engine = Savetick.builder().sqlite(folder.resolve("saves.db")).build();
        String line = engine.statistics().toString();
        engine.close();

        assertThat(line).contains("sessions").hasLineCount(1);
        assertThat(folder.resolve("saves.db")).isNotEmptyFile();
    }
}
