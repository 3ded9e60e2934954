package dev.savetick.admin;

import static dev.savetick.history.Servers.done;
import static dev.savetick.history.Servers.open;
import static dev.savetick.history.Servers.refused;
import static dev.savetick.history.Servers.save;
import static dev.savetick.history.Servers.until;
import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.Profile;
import dev.savetick.ProfileType;
import dev.savetick.Profiles;
import dev.savetick.Savetick;
import dev.savetick.Session;
import dev.savetick.data.Json;
import dev.savetick.history.Servers;
import dev.savetick.internal.jobs.store.Mutation;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.outcome.Reason;
import dev.savetick.shared.Leaderboard;
import dev.savetick.shared.Page;
import dev.savetick.shared.Score;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class IndexTest {
    record Item(long id, int wear) {}

    record Player(String name, long coins, List<Item> inventory, String notes) {
        static Player named(String name, long... items) {
            return new Player(
                    name,
                    0,
                    LongStream.of(items).mapToObj(it -> new Item(it, 0)).toList(),
                    "n".repeat(2000));
        }
    }

    @RegisterExtension
    final Servers servers = new Servers();

    @TempDir
    Path folder;

    private final Savetick engine = servers.start("game");
    private final Admin admin = servers.start("tool").admin();
    private final Profiles<Player> players = engine.profiles("players", Player.class, Player.named(""));

    private List<String> find(Lookup lookup) {
        List<String> keys = new ArrayList<>();
        for (Page<StoredKey> page = done(admin.find(players, lookup, 2)); ; page = done(page.next())) {
            page.items().forEach(it -> keys.add(it.key()));
            if (!page.hasNext()) {
                return keys;
            }
        }
    }

    private void addBoth() {
        done(admin.addIndex(players, "name", "/name", true));
        done(admin.addIndex(players, "item", "/inventory/*/id", false));
    }

    private static void nextMillisecond() {
        long start = System.currentTimeMillis();
        until(() -> System.currentTimeMillis() > start + 20);
    }

    @Test
    void findsByValuePrefixAndRangeWithTheNewestClaimFirst() {
        addBoth();
        save(players.key("old"), Player.named("Ann", 7, 8, -3));
        nextMillisecond();
        save(players.key("new"), Player.named("ANN", 8, Long.MAX_VALUE));
        save(players.key("other"), Player.named("Annie", Long.MAX_VALUE - 1));
        save(players.scoped("arena").key("away"), Player.named("Ann"));
        save(players.key("old"), Player.named("Ann", 7, 8, -3, 9));

        assertThat(find(Lookup.of("name", "ann"))).containsExactly("new", "old");
        assertThat(find(Lookup.prefix("name", "aN"))).containsExactly("new", "old", "other");
        assertThat(find(Lookup.between("item", Json.of(-5), Json.of(9)))).containsExactly("old", "new");
        assertThat(find(Lookup.of("item", Long.MAX_VALUE))).containsExactly("new");
        assertThat(find(Lookup.of("item", "8"))).isEmpty();
        assertThat(refused(admin.find(players, Lookup.of("nmae", "ann"), 1), Reason.NOT_FOUND))
                .hasMessageContaining("\"name\", \"item\"");
    }

    @Test
    void oneThatIsAddedLaterFillsItselfBesideASessionThatGoesOn() {
        IntStream.range(0, 600)
                .mapToObj(at -> players.open("away " + at))
                .toList()
                .forEach(session -> {
                    done(session.opened()).update(old -> Player.named("sleeper"));
                    session.release();
                });
        Session<Player> ann = open(players.key("ann"));
        ann.update(old -> Player.named("Ann"));
        done(engine.saveAll());

        done(admin.addIndex(players, "name", "/name", false));
        assertThat(done(admin.indexes(players))).singleElement().matches(Index::isComplete);
        assertThat(done(admin.find(players, Lookup.of("name", "sleeper"), 1000)).items())
                .hasSize(600);
        assertThat(find(Lookup.of("name", "Ann"))).containsExactly("ann");

        ann.update(old -> new Player("Anna", 0, old.inventory, old.notes));
        done(ann.save());
        assertThat(find(Lookup.of("name", "Anna"))).containsExactly("ann");
        assertThat(servers.rows(Table.USERS)).hasSize(2 * 601);
        done(admin.addIndex(players, "name", "/name", false));
        refused(admin.addIndex(players, "name", "/notes", false), Reason.REFUSED);
    }

    @Test
    void aSaveThatChangesNoIndexedValueTouchesNoRowOfAnIndex() {
        addBoth();
        Session<Player> ann = open(players.key("ann"));
        ann.update(old -> Player.named("Ann", 1, 2));
        done(ann.save());
        List<Long> stamps = servers.rows(Table.USERS).stream().map(Row::stamp).toList();
        for (int wear = 1; wear < 4; wear++) {
            List<Item> worn = List.of(new Item(2, wear), new Item(1, 0));
            ann.update(old -> new Player(old.name, old.coins + 1, worn, old.notes));
            done(ann.save());
        }
        assertThat(servers.rows(Table.USERS)).extracting(Row::stamp).isEqualTo(stamps);
    }

    @Test
    void restoresImportsAndErasuresKeepItRight() throws IOException {
        addBoth();
        Profile<Player> ann = players.key("ann");
        save(ann, Player.named("Ann", LongStream.range(0, 2500).toArray()), Player.named("Bea"));
        done(ann.history().restore(1));
        assertThat(find(Lookup.of("item", 2499))).containsExactly("ann");
        assertThat(find(Lookup.of("name", "Bea"))).isEmpty();

        admin.exportKey(ann, folder.resolve("ann.jsonl"), ProgressListener.none());
        done(ann.erase());
        assertThat(servers.rows(Table.USERS)).isEmpty();
        admin.importFrom(
                folder.resolve("ann.jsonl"), ImportOptions.of(ImportOptions.Format.SAVETICK), ProgressListener.none());
        assertThat(find(Lookup.of("name", "Ann"))).containsExactly("ann");

        assertThat(done(admin.removeIndex(players, "item"))).isTrue();
        assertThat(servers.rows(Table.USERS)).hasSizeLessThan(6);
    }

    @Test
    void whatAReleaseWithoutIndexesHasSavedIsNeverFoundWronglyAndIsMendedAtTheNextLoad() {
        addBoth();
        save(players.key("ann"), Player.named("Ann"));
        List<Row> before = servers.rows(Table.USERS);
        save(players.key("ann"), Player.named("Bea"));
        servers.rows(Table.USERS).forEach(row -> servers.delete(row.key()));
        before.forEach(
                row -> servers.store.write(Write.of(Mutation.put(row.key(), Mutation.ANY, row.stamp(), row.value()))));

        assertThat(find(Lookup.of("name", "Ann"))).isEmpty();
        done(open(players.key("ann")).release());
        assertThat(find(Lookup.of("name", "Bea"))).containsExactly("ann");
    }

    @Test
    void aBoardThatIsMirroredLaterFillsItself() {
        for (int at = 0; at < 120; at++) {
            save(players.key("away " + at), new Player("", at, List.of(), ""));
        }
        Savetick upgraded = servers.start("upgraded");
        upgraded.profiles(ProfileType.builder("players", Player.class, Player.named(""))
                .mirror("richest", Player::coins)
                .build());
        Leaderboard board = upgraded.shared().leaderboard("richest");
        until(() -> done(board.isComplete()));
        assertThat(done(board.top(1000)).items())
                .hasSize(120)
                .first()
                .extracting(Score::key)
                .isEqualTo("away 119");
    }
}
