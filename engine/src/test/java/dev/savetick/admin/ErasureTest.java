package dev.savetick.admin;

import static dev.savetick.history.Servers.*;
import static org.assertj.core.api.Assertions.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.Message;
import dev.savetick.Profile;
import dev.savetick.Savetick;
import dev.savetick.Session;
import dev.savetick.data.Json;
import dev.savetick.history.Servers;
import dev.savetick.internal.jobs.format.HeaderRows;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.model.profile.Labels;
import dev.savetick.outcome.Reason;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class ErasureTest {
    @RegisterExtension
    final Servers servers = new Servers();

    private final Savetick game = servers.start("game");
    private final Savetick engine = servers.start("tool");
    private final Profile<Json> ann = untyped(game).key("ann");

    private Session<Json> savedFor(String userId, Profile<Json> profile) {
        Session<Json> session = open(profile);
        session.addUserId(userId);
        session.setTag("name", "Ann");
        session.update(old -> large(1));
        done(session.pin("kept"));
        return session;
    }

    private void assertOnlyFencesRemain() {
        for (Table table : List.of(Table.VERSIONS, Table.FRAGMENTS, Table.LEDGER, Table.USERS)) {
            assertThat(servers.rows(table)).as("%s", table).isEmpty();
        }
        assertThat(servers.rows(Table.HEADERS)).map(HeaderRows::decode).allSatisfy(header -> {
            assertThat(header.labels()).isEqualTo(Labels.NONE);
            assertThat(header.head().exists()).isFalse();
        });
    }

    @Test
    void removesEverythingAndEndsTheSessionWhoseLateSaveIsRefused() {
        Session<Json> session = savedFor("7", ann);
        done(ann.send(Message.of("gift", 1L)));
        session.update(old -> large(2));

        assertThat(done(untyped(engine).key("ann").erase())).isTrue();
        session.save();

        until(() -> !session.release().isPending());
        assertOnlyFencesRemain();
        assertThat(done(ann.erase())).isFalse();
        assertThat(open(ann).data()).isEqualTo(Json.object());
    }

    @Test
    void erasesAUserAcrossStoresScopesAndDocuments() {
        Session<Json> session = savedFor("7", ann);
        done(savedFor(
                        "7",
                        game.profiles("pets", Json.class, Json.object())
                                .scoped("winter")
                                .key("rex"))
                .release());
        done(game.shared()
                .documents("mail", Json.class)
                .key("ann")
                .withMetadata(Map.of(), List.of("7"))
                .set(coins(1)));

        List<StoredKey> erased = engine.admin().eraseUser("7").await(WAIT);

        assertThat(erased)
                .extracting(StoredKey::store, StoredKey::scope, StoredKey::key, StoredKey::isDocument)
                .containsExactlyInAnyOrder(
                        tuple("players", "", "ann", false),
                        tuple("pets", "winter", "rex", false),
                        tuple("mail", "", "ann", true));
        until(() -> !session.isOpen());
        assertThat(session.endReason()).contains(Reason.ERASED);
        assertOnlyFencesRemain();
    }

    @Test
    void sparesOtherUsersAndAProfileThatDroppedTheId() {
        done(savedFor("77", untyped(game).key("bob")).release());
        Session<Json> session = savedFor("7", ann);
        session.removeUserId("7");
        done(session.release());

        assertThat(done(engine.admin().eraseUser("7"))).isEmpty();
        assertThat(done(engine.admin().findUser("77")))
                .extracting(StoredKey::key)
                .containsExactly("bob");
        assertThat(stored(ann)).isEqualTo(large(1));
    }

    @Test
    void worksOnADamagedHeader() {
        done(savedFor("7", ann).release());
        servers.damage(Keys.header(id("ann")));

        assertThat(done(engine.admin().eraseUser("7")))
                .singleElement()
                .extracting(StoredKey::metadata)
                .isEqualTo(Optional.empty());
        assertOnlyFencesRemain();
    }

    @Test
    void worksWithoutAHeader() {
        done(savedFor("7", ann).release());
        servers.delete(Keys.header(id("ann")));

        assertThat(done(ann.erase())).isTrue();
        assertOnlyFencesRemain();
    }

    @Test
    void aRecoveryFileDoesNotBringItBack(@TempDir Path folder) {
        Savetick stopping =
                servers.start(servers.builder("stopping").recoveryFolder(folder).tickEvery(Duration.ofMillis(1)));
        savedFor("7", untyped(stopping).key("ann")).update(old -> coins(5));
        Path file = stopping.close(Duration.ZERO).recoveryFile().orElseThrow();
        done(ann.erase());

        servers.start(servers.builder("next").recoveryFolder(folder).tickEvery(Duration.ofMillis(1)));

        until(() -> !Files.exists(file));
        assertThat(folder).isEmptyDirectory();
        assertOnlyFencesRemain();
    }

    @Test
    void aSqliteFileHoldsNoTraceOnceItIsClosed(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("saves.db");
        try (Savetick onDisk =
                Savetick.builder().sqlite(file).tickEvery(Duration.ofMillis(1)).build()) {
            Profile<Json> profile = untyped(onDisk).key("ann");
            save(untyped(onDisk).key("bob"), Json.of("still-here"));
            save(profile, Json.of("a-secret"), Json.of("a-secret, and then some"));
            done(profile.send(Message.of("note", "a-secret ".repeat(5000))));
            done(profile.erase());
        }

        String bytes = Files.readString(file, StandardCharsets.ISO_8859_1);
        assertThat(bytes.contains("still-here")).isTrue();
        assertThat(bytes.contains("a-secret")).isFalse();
        assertThat(folder.resolve("saves.db-wal")).doesNotExist();
    }
}
