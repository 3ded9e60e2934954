package dev.savetick.release;

import static dev.savetick.release.Contents.done;
import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.Profiles;
import dev.savetick.Savetick;
import dev.savetick.admin.ImportOptions;
import dev.savetick.admin.Lookup;
import dev.savetick.admin.ProgressListener;
import dev.savetick.admin.StoredKey;
import dev.savetick.history.History;
import dev.savetick.history.Version;
import dev.savetick.internal.jobs.feature.history.KeptVersion;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.StoreOptions;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.jobs.store.connect.SqlStores;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.release.Game.Player;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What format 2 added must open in every later release. If this fails, mend the code and not the files. */
class FormatTwoTest {
    @TempDir
    Path folder;

    @Test
    void theDatabaseAndItsRecoveryFileOpenWhole() throws IOException {
        Path database = Files.copy(Game.FORMAT_TWO.resolve(Game.DATABASE), folder.resolve(Game.DATABASE));
        Path recovery = Files.createDirectory(folder.resolve(Game.RECOVERY));
        try (Stream<Path> files = Files.list(Game.FORMAT_TWO.resolve(Game.RECOVERY))) {
            Path file = files.findFirst().orElseThrow();
            Files.copy(file, recovery.resolve(file.getFileName()));
        }
        try (Store store = SqlStores.sqlite(database, StoreOptions.DEFAULTS)) {
            ProfileId large = new ProfileId(ProfileId.Space.PROFILE, "players", "", "large");
            assertThat(KeptVersion.newestFirst(new Transaction(store, 1, 0), large)
                            .get(0)
                            .readable()
                            .body()
                            .chain()
                            .links())
                    .isGreaterThan(3);
        }
        try (Savetick engine = start(database)) {
            check(engine);
            assertThat(new Contents(engine).open("late").data()).isEqualTo(Game.atVersion(100, 3));
        }
    }

    @Test
    void theExportImportsWhole() throws IOException {
        try (Savetick engine = start(folder.resolve("empty.sqlite"))) {
            assertThat(engine.admin()
                            .importFrom(
                                    Game.FORMAT_TWO.resolve(Game.EXPORT),
                                    ImportOptions.of(ImportOptions.Format.SAVETICK),
                                    ProgressListener.none())
                            .findings())
                    .isEmpty();
            check(engine);
        }
    }

    @Test
    void indexesRunsAndActionsStillServe() throws IOException {
        try (Savetick engine =
                start(Files.copy(Game.FORMAT_TWO.resolve(Game.OPERATED), folder.resolve(Game.OPERATED)))) {
            Profiles<Player> players = engine.profiles(
                    Game.players().mirror("richest", Player::coins).build());
            assertThat(engine.admin().verify(ProgressListener.none()).findings())
                    .isEmpty();
            assertThat(done(engine.admin().find(players, Lookup.of("item", "sword"), 10))
                            .items())
                    .extracting(StoredKey::key)
                    .containsExactly("ann");
            assertThat(done(engine.admin().actions(players.key("ann")).entries(10))
                            .items())
                    .singleElement()
                    .matches(
                            it -> it.reason().equals("A ticket") && it.outcome().equals(Optional.of("Done.")));
            assertThat(done(engine.shared().leaderboard("richest before night").get("ann")))
                    .hasValue(80);

            engine.admin().everyone(players).undo("night", ProgressListener.none());
            assertThat(new Contents(engine).open("ann").data()).isEqualTo(new Player(85, List.of("Axe")));
        }
    }

    private static void check(Savetick engine) {
        assertThat(engine.admin().verify(ProgressListener.none()).findings()).isEmpty();
        Profiles<Player> players = engine.profiles(Game.players().build());
        assertThat(done(players.key("ann").history().list()))
                .hasSizeGreaterThan(15)
                .extracting(Version::number)
                .contains(10L, 20L, 30L);
        Map.of("ann", 100, "small", 100, "large", 3000).forEach((key, items) -> {
            History<Player> history = players.key(key).history();
            assertThat(done(history.list()))
                    .hasSizeGreaterThanOrEqualTo(5)
                    .allSatisfy(version -> assertThat(done(history.read(version.number()))
                                    .orElseThrow()
                                    .data())
                            .isEqualTo(Game.atVersion(items, version.number())));
        });
        assertThat(new Contents(engine).open("large").data()).isEqualTo(Game.atVersion(3000, 20));
        assertThat(new Contents(engine).open("bob").data().coins()).isEqualTo(111);
    }

    private Savetick start(Path database) {
        return Savetick.builder()
                .sqlite(database)
                .recoveryFolder(folder.resolve(Game.RECOVERY))
                .tickEvery(Duration.ofMillis(2))
                .build();
    }
}
