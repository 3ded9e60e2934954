package dev.savetick.history;

import static dev.savetick.history.Servers.id;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.savetick.ProfileType;
import dev.savetick.Profiles;
import dev.savetick.Savetick;
import dev.savetick.Session;
import dev.savetick.Ticket;
import dev.savetick.admin.ImportOptions;
import dev.savetick.admin.ProgressListener;
import dev.savetick.internal.engine.EngineBuilder;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.store.Mutation;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.rig.Rig;
import dev.savetick.rig.RigServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Saves that write only what changed, and the history that they leave. */
class PatchesTest extends Rig {
    private static final long MINUTE = 60_000;

    record Player(long coins, List<String> items) {
        static final Player NEW = new Player(
                0, IntStream.range(0, 300).mapToObj(at -> "item number " + at).toList());

        Player earning() {
            return new Player(coins + 1, items);
        }

        Player finding(String item) {
            return new Player(
                    coins + 1, Stream.concat(Stream.of(item), items.stream()).toList());
        }
    }

    private static ProfileType.Builder<Player> type() {
        return ProfileType.builder("players", Player.class, Player.NEW);
    }

    private RigServer start(String name) {
        return new RigServer(this, name, builder -> {});
    }

    private Session<Player> open(RigServer server, ProfileType.Builder<Player> type) {
        return done(server.engine.profiles(type.build()).open("ann").opened());
    }

    private void save(Session<Player> session, UnaryOperator<Player> change) {
        session.update(change);
        done(session.save());
    }

    private List<Row> rows(Table table) {
        return store.scan(Scan.first(10_000, Range.under(Keys.in(table, id("ann")))));
    }

    private List<Long> versions(Session<Player> session) {
        return done(session.profile().history().list()).stream()
                .map(Version::number)
                .toList();
    }

    /** Each save but the first is long enough to become a link. The server then dies. */
    private List<Player> crashAfterTenSaves() {
        RigServer server = start("crashing");
        Session<Player> ann = open(server, type());
        List<Player> saved = new ArrayList<>();
        for (int version = 1; version <= 10; version++) {
            String item = Integer.toString(version % 10).repeat(300);
            save(ann, player -> player.finding(item));
            saved.add(ann.data());
        }
        server.paused = true;
        return saved;
    }

    @Test
    void aSmallChangeWritesASmallRowInOneTick() {
        Session<Player> ann = open(start("a"), type());
        save(ann, Player::earning);
        ann.update(Player::earning);
        Ticket<Void> saved = ann.save();
        pass(100);
        assertThat(saved.isPending()).isFalse();
        assertThat(store.read(Keys.recentVersion(id("ann"), 1)).value().length).isLessThan(50);
    }

    @Test
    void aCrashedServersLastPatchIsLoadedAndThenStoredWhole() {
        List<Player> saved = crashAfterTenSaves();
        Session<Player> ann = open(start("b"), type());
        assertThat(ann.data()).isEqualTo(saved.get(9));
        done(ann.release());
        rows(Table.FRAGMENTS).forEach(link -> store.write(Write.of(Mutation.delete(link.key(), Mutation.ANY))));
        assertThat(done(ann.profile().view()).orElseThrow().data()).isEqualTo(saved.get(9));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aDamagedOrLostChangeIsRefusedAndTheLastIntactOneCanBeHad(boolean lost) {
        List<Player> saved = crashAfterTenSaves();
        Row fourth = rows(Table.FRAGMENTS).get(3);
        byte[] flipped = fourth.value().clone();
        flipped[flipped.length / 2] ^= 1;
        store.write(Write.of(
                lost
                        ? Mutation.delete(fourth.key(), Mutation.ANY)
                        : Mutation.put(fourth.key(), Mutation.ANY, fourth.stamp(), flipped)));

        RigServer server = start("b");
        Session<Player> refused = server.engine.profiles(type().build()).open("ann");
        assertThatThrownBy(() -> done(refused.opened()))
                .hasMessageContainingAll("damaged", "Version 3 is the last intact one");
        done(refused.release());
        assertThat(rows(Table.FRAGMENTS)).hasSize(lost ? 9 : 10);
        assertThat(done(refused.profile().history().read(3)).orElseThrow().data())
                .isEqualTo(saved.get(2));
        try (Savetick tool = new EngineBuilder()
                .store(options -> store)
                .tickEvery(Duration.ofMillis(1))
                .build()) {
            assertThat(tool.admin().verify(ProgressListener.none()).findings())
                    .anyMatch(it -> it.message().contains("Version 10: "));
        }

        Session<Player> ann = open(start("c"), type().fallBackOnDamage());
        assertThat(ann.data()).isEqualTo(saved.get(2));
        origin += 3 * 24 * 60 * MINUTE;
        pass(5000);
        done(ann.release());
        assertThat(rows(Table.FRAGMENTS)).as("the evidence").hasSize(lost ? 9 : 10);
    }

    @Test
    void erasureLeavesNoChange() {
        crashAfterTenSaves();
        assertThat(rows(Table.FRAGMENTS)).isNotEmpty();
        done(start("b").engine.profiles(type().build()).key("ann").erase());
        assertThat(rows(Table.FRAGMENTS)).isEmpty();
        assertThat(rows(Table.VERSIONS)).isEmpty();
    }

    @Test
    void anItemThatWasHeldForTwoMinutesIsInTheHistory() {
        Session<Player> ann = open(start("a"), type());
        List<Instant> held = new ArrayList<>();
        for (int second = 0; second < 600; second += 5) {
            ann.update(
                    second == 100
                            ? it -> it.finding("sword")
                            : second == 230 ? it -> new Player(it.coins(), Player.NEW.items()) : Player::earning);
            pass(5000);
            if (second == 200) {
                held.add(Instant.ofEpochMilli(origin + now));
            }
        }
        assertThat(done(ann.profile().history().readAt(held.get(0)))
                        .orElseThrow()
                        .data()
                        .items())
                .contains("sword");
        assertThat(versions(ann)).hasSizeBetween(5 + 9, 5 + 10);
    }

    @Test
    void eachLogoutIsKeptUnlessTheGameHasSetItsOwnRetention() {
        RigServer usual = start("a");
        Session<Player> ann = null;
        for (int visit = 0; visit < 3; visit++) {
            ann = open(usual, type());
            for (int save = 0; save < 7; save++) {
                save(ann, Player::earning);
            }
            done(ann.release());
        }
        assertThat(versions(ann)).contains(7L, 14L, 21L);

        done(ann.profile().erase());
        RigServer own = start("b");
        ProfileType<Player> five =
                type().history(5, Duration.ZERO, Duration.ZERO).build();
        for (int visit = 0; visit < 3; visit++) {
            ann = done(own.engine.profiles(five).open("ann").opened());
            for (int save = 0; save < 7; save++) {
                save(ann, Player::earning);
                pass(MINUTE / 6);
            }
            done(ann.release());
        }
        assertThat(versions(ann)).containsExactly(21L, 20L, 19L, 18L, 17L);
    }

    record Buff(String name, long until) {}

    record Buffed(List<Buff> buffs, long energy, List<String> items) {
        static long clock;

        @Override
        public List<Buff> buffs() {
            return buffs.stream().allMatch(it -> it.until > clock)
                    ? buffs
                    : buffs.stream().filter(it -> it.until > clock).toList();
        }

        @Override
        public long energy() {
            return energy + clock;
        }
    }

    @Test
    void anAccessorThatComputesSpoilsNoPatch() {
        Buffed.clock = 0;
        Profiles<Buffed> players =
                start("a").engine.profiles("players", Buffed.class, new Buffed(List.of(), 1, Player.NEW.items()));
        Session<Buffed> ann = done(players.open("ann").opened());
        for (List<Buff> buffs : List.of(
                List.of(new Buff("speed", 10), new Buff("armour", 99)),
                List.of(new Buff("armour", 77)),
                List.<Buff>of())) {
            ann.update(old -> new Buffed(buffs, 1, old.items()));
            done(ann.save());
            Buffed stored = done(ann.profile().view()).orElseThrow().data();
            assertThat(stored).isEqualTo(new Buffed(buffs, 1 + Buffed.clock, Player.NEW.items()));
            Buffed.clock += 20;
        }
    }

    @Test
    void aReleaseMakesUpForAChainThatWasDamagedDuringPlay() {
        Session<Player> ann = open(start("a"), type());
        for (int save = 0; save < 6; save++) {
            save(ann, player -> player.finding("x".repeat(150)));
            if (save == 2) {
                store.write(
                        Write.of(Mutation.delete(rows(Table.FRAGMENTS).get(0).key(), Mutation.ANY)));
            }
        }
        done(ann.release());
        assertThat(open(start("b"), type()).data()).isEqualTo(ann.data());
    }

    @Test
    void withoutMinutesOldChainsDoNotPileUp() {
        Session<Player> ann = open(start("a"), type().history(1, Duration.ZERO, Duration.ZERO));
        for (int save = 0; save < 200; save++) {
            String item = (save + " ").repeat(100);
            save(ann, player -> Player.NEW.finding(item));
            assertThat(rows(Table.FRAGMENTS)).hasSizeLessThan(50);
        }
    }

    @Test
    void minutesGoThroughAnExportAsChanges() throws IOException {
        Session<Player> ann = open(start("a"), type());
        for (int minute = 0; minute < 40; minute++) {
            save(ann, player -> player.finding("gem " + player.coins()));
            pass(MINUTE);
        }
        Path file = folder.resolve("export.jsonl");
        try (Savetick from = new EngineBuilder()
                        .store(options -> store)
                        .tickEvery(Duration.ofMillis(1))
                        .build();
                Savetick to = Savetick.builder()
                        .inMemory()
                        .tickEvery(Duration.ofMillis(1))
                        .build()) {
            from.admin().export(file, ProgressListener.none());
            assertThat(Files.readAllLines(file)).hasSizeLessThan(12);
            Path edited = Files.writeString(
                    folder.resolve("edited.jsonl"),
                    Files.readString(file).replace("item number 7\"", "item number 8\""));
            ImportOptions options = ImportOptions.of(ImportOptions.Format.SAVETICK);
            assertThat(to.admin()
                            .importFrom(edited, options, ProgressListener.none())
                            .findings())
                    .anyMatch(it -> it.message().contains("was edited"));

            assertThat(to.admin()
                            .importFrom(file, options, ProgressListener.none())
                            .findings())
                    .isEmpty();
            History<Player> history = to.profiles(type().build()).key("ann").history();
            assertThat(Servers.done(history.list()))
                    .hasSize(40)
                    .allSatisfy(version -> assertThat(Servers.done(history.read(version.number()))
                                    .orElseThrow()
                                    .data()
                                    .items())
                            .hasSize(300 + (int) version.number())
                            .startsWith("gem " + (version.number() - 1)));
        }
    }
}
