package dev.savetick.admin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.savetick.CloseReport;
import dev.savetick.Event;
import dev.savetick.Profiles;
import dev.savetick.Savetick;
import dev.savetick.SavetickException;
import dev.savetick.Session;
import dev.savetick.data.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BackupTest {
    private static final Duration WAIT = Duration.ofSeconds(60);

    @TempDir
    Path folder;

    private final List<Event> events = new CopyOnWriteArrayList<>();
    private Path live;
    private Savetick savetick;
    private Session<Json> ann;

    @BeforeEach
    void startAGame() {
        live = folder.resolve("data/saves.db");
        savetick = start(live).build();
        ann = players(savetick).open("ann").opened().await(WAIT);
        ann.update(data -> data.set("/coins", 1));
        ann.save().await(WAIT);
    }

    @AfterEach
    void stopTheGame() {
        savetick.close();
    }

    @Test
    void aBackupIsOneFileThatOpensAndCanBeBackedUp() throws IOException {
        Path backups = Files.createDirectory(folder.resolve("backups"));
        Files.setLastModifiedTime(
                Files.createFile(backups.resolve(".savetick-backup-1-a.partial")), FileTime.fromMillis(0));
        Path underWay = Files.createFile(backups.resolve(".savetick-backup-999999999-a.partial"));

        savetick.admin().backup(backups.resolve("saves-" + LocalDate.now(ZoneOffset.UTC) + ".db"));

        assertThat(Files.deleteIfExists(underWay)).isTrue();
        assertThat(backups.toFile().list()).hasSize(1);
        try (Savetick reader =
                start(backups.toFile().listFiles()[0].toPath()).dryRun().build()) {
            reader.admin().backup(Files.createFile(folder.resolve("second.db")));
        }
        assertThat(coinsIn(folder.resolve("second.db"))).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "data/saves.db",
                "data/saves.db-wal",
                "data/saves.db-journal",
                "data",
                "notes",
                "link",
                "old.db",
                "no/a.db"
            })
    void aBackupHarmsNoOtherFile(String name) throws IOException {
        Files.writeString(folder.resolve("notes"), "mine");
        Files.writeString(folder.resolve("old.db-wal"), "stale");
        Files.createSymbolicLink(folder.resolve("link"), live);
        String[] before = folder.toFile().list();

        assertThatThrownBy(() -> savetick.admin().backup(folder.resolve(name))).isInstanceOf(IOException.class);

        assertThat(folder.toFile().list()).containsExactlyInAnyOrder(before);
        assertThat(folder.resolve("notes")).hasContent("mine");
        assertThat(coinsIn(live)).isEqualTo(1);
    }

    @Test
    void anotherDatabaseSaysWhatToUseAndLeavesNoFile() {
        try (Savetick other = Savetick.builder().inMemory().build()) {
            assertThatThrownBy(() -> other.admin().backup(folder.resolve("a.db")))
                    .isInstanceOf(SavetickException.class)
                    .hasMessageContainingAll("pg_dump", "mariadb-dump", "mysqldump", "export");
        }
        assertThat(folder.toFile().list()).containsExactly("data");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void unsavedWorkOutlivesADeletedFolderAndWaitsForItsDatabase() throws IOException {
        for (String name : List.of("saves.db", "saves.db-wal", "saves.db-shm", "")) {
            Files.delete(folder.resolve("data").resolve(name));
        }
        ann.update(data -> data.set("/coins", 2));
        assertThatThrownBy(() -> ann.save().await(WAIT)).hasMessageContaining("deleted or moved");
        CloseReport report = savetick.close(Duration.ofMillis(100));
        assertThat(report.unsaved().get(0).message()).contains("deleted or moved");

        try (Savetick onANewFile = start(live).build()) {
            assertThat(players(onANewFile).key("ann").view().await(WAIT)).isEmpty();
        }
        assertThat(events)
                .filteredOn(event -> event.kind() == Event.Kind.NOT_RECOVERED)
                .singleElement()
                .satisfies(event -> assertThat(event.message()).contains("another database"));
        Path readable = Path.of(report.recoveryFile().orElseThrow() + ".jsonl");
        assertThat(readable).content().contains("\"coins\":2");

        Files.move(Path.of(live + ".rescued"), live, StandardCopyOption.REPLACE_EXISTING);
        assertThat(coinsIn(live)).isEqualTo(2);
        assertThat(readable.getParent()).isEmptyDirectory();
    }

    private long coinsIn(Path file) {
        try (Savetick engine = start(file).build()) {
            Json data =
                    players(engine).key("ann").view().await(WAIT).orElseThrow().data();
            return data.get("/coins").orElseThrow().asLong();
        }
    }

    private Savetick.Builder start(Path file) {
        return Savetick.builder().sqlite(file).onEvent(events::add).tickEvery(Duration.ofMillis(2));
    }

    private static Profiles<Json> players(Savetick engine) {
        return engine.profiles("players", Json.class, Json.object());
    }
}
