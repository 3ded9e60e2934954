package dev.savetick.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.savetick.Grant;
import dev.savetick.Message;
import dev.savetick.Metadata;
import dev.savetick.PendingMessage;
import dev.savetick.Profile;
import dev.savetick.Profiles;
import dev.savetick.Receipt;
import dev.savetick.Savetick;
import dev.savetick.SavetickException;
import dev.savetick.Session;
import dev.savetick.Ticket;
import dev.savetick.View;
import dev.savetick.admin.Finding;
import dev.savetick.admin.ProgressListener;
import dev.savetick.admin.StoredKey;
import dev.savetick.data.Json;
import dev.savetick.history.History;
import dev.savetick.history.Version;
import dev.savetick.outcome.Reason;
import dev.savetick.release.Game.Coins;
import dev.savetick.release.Game.Player;
import dev.savetick.shared.Documents;
import dev.savetick.shared.Score;
import dev.savetick.shared.SharedData;
import dev.savetick.shared.SortKey;
import dev.savetick.shared.SortedRange;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** What the released database and its export both hold, read through the public API. */
final class Contents {
    static final Duration WAIT = Duration.ofSeconds(60);

    private final Savetick engine;
    private final SharedData shared;
    private final Profiles<Player> players;

    Contents(Savetick engine) {
        this.engine = engine;
        shared = engine.shared();
        players = engine.profiles(Game.players().build());
    }

    void checkAll() {
        damage();
        history();
        labelsAndScopes();
        bodies();
        migrations();
        messages();
        documents();
        boards();
        expiring();
    }

    static <R> R done(Ticket<R> ticket) {
        return ticket.await(WAIT);
    }

    Session<Player> open(String key) {
        return done(players.open(key).opened());
    }

    private void damage() {
        assertThat(engine.admin().verify(ProgressListener.none()).findings())
                .extracting(Finding::place)
                .containsOnly("players \"damaged\"");
        assertThatThrownBy(() -> open("damaged"))
                .isInstanceOfSatisfying(
                        SavetickException.class, it -> assertThat(it.reason()).isEqualTo(Reason.DAMAGED));
        assertThat(done(players.key("erased").view())).isEmpty();
    }

    private void history() {
        History<Player> history = players.key("ann").history();
        List<Version> versions = done(history.list());
        assertThat(versions).extracting(Version::number).containsExactly(8L, 7L, 6L, 5L, 4L, 2L, 1L);
        assertThat(versions.get(5).label()).contains("before the raid");
        assertThat(versions.get(6).savedAt()).isBetween("2025-01-01T00:00:00Z", "2025-01-01T00:00:05Z");
        for (Version version : versions) {
            assertThat(done(history.read(version.number())).orElseThrow().data())
                    .isEqualTo(new Player(version.number(), List.of()));
        }
    }

    private void labelsAndScopes() {
        Metadata ann = view(players.key("ann")).metadata();
        assertThat(ann.tags()).isEqualTo(Map.of("region", "eu"));
        assertThat(ann.userIds()).containsExactly("7");
        assertThat(ann.loadCount()).isEqualTo(2);
        assertThat(ann.createdAt()).isBetween("2025-01-01T00:00:00Z", "2025-01-01T00:00:05Z");
        assertThat(done(engine.admin().findUser("7")))
                .extracting(StoredKey::store, StoredKey::key, StoredKey::isDocument)
                .containsExactlyInAnyOrder(tuple("players", "ann", false), tuple("banks", "red", true));
        assertThat(view(players.scoped("season 2").key("ann")).data().coins()).isEqualTo(20);
    }

    private void bodies() {
        assertThat(open("packed").data()).isEqualTo(new Player(1, Game.items(100)));
        assertThat(open("fragmented").data()).isEqualTo(new Player(2, Game.items(3000)));
        assertThat(done(players.key("fragmented").history().read(1))
                        .orElseThrow()
                        .data())
                .isEqualTo(new Player(1, Game.items(3000)));
        assertThat(open("Ünï\0code ").data().coins()).isEqualTo(3);
        assertThat(done(shared.documents("samplers", Game.Sampler.class).key(42).get())
                        .orElseThrow()
                        .data())
                .isEqualTo(Game.SAMPLER);
    }

    private void migrations() {
        Profile<Json> old = engine.profiles(Game.untyped("veterans")).key("old");
        assertThat(view(old).data()).isEqualTo(Json.parse("{\"coins\":6,\"items\":[],\"title\":\"elder\"}"));
        assertThat(done(old.history().list()))
                .extracting(Version::migrations, it -> it.label().orElse(""))
                .containsExactly(tuple(2, ""), tuple(2, ""), tuple(0, "before migration 2"));
        assertThat(view(engine.profiles(Game.veterans(1).build()).key("old")).data())
                .isEqualTo(new Player(6, List.of()));
        assertThatThrownBy(() -> view(engine.profiles(Game.veterans(0).build()).key("old")))
                .isInstanceOfSatisfying(
                        SavetickException.class, it -> assertThat(it.reason()).isEqualTo(Reason.TOO_NEW));
    }

    private void messages() {
        Profile<Player> bob = players.key("bob");
        Message fortune = Message.of("coins", new Coins(1_000_000));
        assertThat(done(bob.receipts()))
                .extracting(Receipt::id, it -> it.product().toString())
                .containsExactly(tuple("order-1", "{\"amount\":100}"));
        // A settled id is recognised, so none of these is posted again.
        assertThatThrownBy(() -> done(bob.send(fortune.withId("cancelled")))).hasMessageContaining("was cancelled");
        List.of("applied", "applied edit", "rejected").forEach(id -> done(bob.send(fortune.withId(id))));
        assertThat(done(bob.pending()))
                .extracting(PendingMessage::id, PendingMessage::type)
                .containsExactly(tuple("pending", "coins"), tuple("pending edit", "savetick:edit"));
        assertThat(view(bob).data().coins()).isEqualTo(111);
        assertThat(done(bob.purchase("order-1", fortune))).isEqualTo(Grant.ALREADY_GRANTED);
        assertThat(open("bob").data()).isEqualTo(new Player(1111, List.of("cake")));

        assertThat(done(players.key("eve").pending()))
                .extracting(PendingMessage::id, PendingMessage::isPurchase)
                .containsExactly(tuple("order-2", true));
        assertThat(open("eve").data().coins()).isEqualTo(35);
    }

    private void documents() {
        Documents<Coins> banks = shared.documents("banks", Coins.class);
        View<Coins> red = done(banks.key("red").get()).orElseThrow();
        assertThat(red.data()).isEqualTo(new Coins(2));
        assertThat(red.metadata().tags()).isEqualTo(Map.of("realm", "north"));
        assertThat(done(banks.scoped("season 2").key("red").get()).orElseThrow().data())
                .isEqualTo(new Coins(3));
        assertThat(done(banks.keys("", 10)).items()).containsExactly("red");
        assertThat(done(banks.key("removed").history().read(1)).orElseThrow().data())
                .isEqualTo(new Coins(4));
    }

    private void boards() {
        assertThat(done(shared.leaderboard("laps").top(10)).items())
                .extracting(Score::key, Score::score)
                .containsExactly(tuple("bob", Long.MAX_VALUE), tuple("eve", 0L), tuple("ann", -3L));
        assertThat(done(shared.leaderboard("richest").scoped("season 2").get("ann")))
                .hasValue(20);
        assertThat(done(shared.leaderboard("richest").get("ann"))).hasValue(8);
        // Only the stored link says that this board mirrors her.
        done(players.key("ann").erase());
        assertThat(done(shared.leaderboard("richest").get("ann"))).isEmpty();
    }

    private void expiring() {
        assertThat(done(shared.map("servers", Coins.class).get("lobby"))).contains(new Coins(3));
        assertThat(done(shared.sortedMap("auction", String.class).range(SortedRange.ascending(), 10))
                        .items())
                .extracting(it -> it.getValue().value(), it -> it.getValue().sortKey())
                .containsExactly(
                        tuple("negative", SortKey.of(-1)),
                        tuple("positive", SortKey.of(2.5)),
                        tuple("text", SortKey.of("rare")),
                        tuple("no key", SortKey.none()));
        assertThat(done(shared.queue("lobby", String.class, WAIT).read(10, Duration.ZERO))
                        .items())
                .containsExactly("urgent", "first", "second");
    }

    private static <T> View<T> view(Profile<T> profile) {
        return done(profile.view()).orElseThrow();
    }
}
