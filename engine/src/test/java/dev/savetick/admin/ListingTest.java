package dev.savetick.admin;

import static dev.savetick.history.Servers.*;
import static org.assertj.core.api.Assertions.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.Message;
import dev.savetick.Profiles;
import dev.savetick.Savetick;
import dev.savetick.data.Json;
import dev.savetick.history.Servers;
import dev.savetick.internal.jobs.format.HeaderRows;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.shared.Page;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ListingTest {
    @RegisterExtension
    final Servers servers = new Servers();

    private final Savetick engine = servers.start("tool");
    private final Profiles<Json> players = untyped(engine);

    @Test
    void pagesThroughTheSavedKeysOfOneStoreAndScope() {
        Stream.of("a", "b1", "b2", "b3", "b%", "b-erased", "c").forEach(key -> save(players.key(key), coins(1)));
        save(players.scoped("winter").key("b4"), coins(1));
        done(players.key("b-erased").erase());
        done(players.key("b-unsaved").send(Message.of("gift", 1L)));

        Page<StoredKey> first = done(engine.admin().keys(players, "b", 3));
        Page<StoredKey> second = done(first.next());

        assertThat(first.items()).extracting(StoredKey::key).containsExactly("b%", "b1", "b2");
        assertThat(second.items()).extracting(StoredKey::key).containsExactly("b3");
        assertThat(second.hasNext()).isFalse();
        assertThat(done(engine.admin().keys(players.scoped("winter"), "", 9)).items())
                .hasSize(1);
        assertThatIllegalArgumentException().isThrownBy(() -> engine.admin().keys(players, "", 1001));
    }

    @Test
    void showsWhoHoldsWhatEvenAfterTheHolderIsGone() {
        open(untyped(servers.start("lobby")).key("ann"));
        done(open(players.key("bob")).release());
        Function<Server, List<String>> keys =
                server -> server.locks().stream().map(StoredKey::key).toList();

        assertThat(engine.admin().servers())
                .extracting(Server::name, Server::isAlive, Server::isThisEngine, keys)
                .containsExactly(tuple("lobby", true, false, List.of("ann")), tuple("tool", true, true, List.of()));

        servers.delete(Keys.lastBeat(HeaderRows.decode(servers.store.read(Keys.header(id("ann"))))
                .holder()
                .instance()));
        assertThat(engine.admin().servers().get(0))
                .extracting(Server::name, Server::isAlive, keys)
                .containsExactly("lobby", false, List.of("ann"));
    }

    @Test
    void longWorkIsRefusedOnTheTickingThread() {
        Savetick ticked = servers.start(servers.builder("game"));
        ticked.tick();

        assertThatIllegalStateException()
                .isThrownBy(() -> ticked.admin().verify(ProgressListener.none()))
                .withMessageContaining("another thread");
    }
}
