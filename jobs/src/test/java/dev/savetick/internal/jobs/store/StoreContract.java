package dev.savetick.internal.jobs.store;

import static dev.savetick.internal.jobs.store.Mutation.ABSENT;
import static dev.savetick.internal.jobs.store.Mutation.ANY;
import static dev.savetick.internal.jobs.store.StoreFixtures.all;
import static dev.savetick.internal.jobs.store.StoreFixtures.apply;
import static dev.savetick.internal.jobs.store.StoreFixtures.key;
import static dev.savetick.internal.jobs.store.StoreFixtures.noise;
import static dev.savetick.internal.jobs.store.StoreFixtures.put;
import static dev.savetick.internal.jobs.store.StoreFixtures.race;
import static dev.savetick.internal.jobs.store.StoreFixtures.stampOf;
import static dev.savetick.internal.jobs.store.WriteResult.APPLIED;
import static dev.savetick.internal.jobs.store.WriteResult.CONFLICT;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;

/** What every store must do. */
public abstract class StoreContract {
    private static final List<Table> MODEL_TABLES = List.of(Table.HEADERS, Table.VERSIONS);
    private static final int MODEL_KEYS = 8;
    private static final int RACERS = 4;

    private final AtomicLong stamps = new AtomicLong(1_000);
    private final List<Store> opened = new ArrayList<>();
    private Store store;
    private Store other;

    /** Another client of one database, which is empty when a test starts. */
    protected abstract Store connect();

    @BeforeProperty
    void open() {
        store = connect();
        opened.add(store);
        other = connect();
        opened.add(other);
    }

    @AfterProperty
    void close() {
        opened.forEach(Store::close);
    }

    @Example
    void tablesAreSeparateAndKeepEveryBit() {
        for (Table table : Table.values()) {
            apply(
                    store,
                    Mutation.put(
                            key(table, 1),
                            ABSENT,
                            Long.MAX_VALUE - table.name().length(),
                            noise((table.name().length() - 4) * 999, 1)));
        }
        for (Table table : Table.values()) {
            Row row = other.read(key(table, 1));
            assertThat(row.stamp()).isEqualTo(Long.MAX_VALUE - table.name().length());
            assertThat(row.value()).isEqualTo(noise((table.name().length() - 4) * 999, 1));
        }
        assertThat(store.read(List.of())).isEmpty();
        assertThat(store.write(List.of())).isEmpty();
        assertThat(store.write(Write.of())).isEqualTo(APPLIED);
    }

    @Example
    void keysAreExactAndOrderedByTheirBytes() {
        List<RowKey> keys = new ArrayList<>();
        for (String text : List.of("", "a", "A", "a ", "a\0", "a\0\0", "é", "e", "😀", "'; --", "\\", "%", "?")) {
            keys.add(RowKey.in(Table.USERS).raw(text.getBytes(StandardCharsets.UTF_8)));
        }
        keys.add(RowKey.in(Table.USERS).tag('z').raw(noise(RowKey.MAX_BYTES - 1, 1)));
        keys.forEach(key -> apply(store, put(key, ABSENT, 1)));
        Collections.sort(keys);

        assertThat(store.read(keys).keySet()).containsExactlyInAnyOrderElementsOf(keys);
        assertThat(pageThrough(Scan.first(1, all(Table.USERS)))).isEqualTo(keys);
        Collections.reverse(keys);
        assertThat(pageThrough(Scan.last(1, all(Table.USERS)))).isEqualTo(keys);
    }

    @Example
    void scansKeepToTheirRangeAndLimit() {
        IntStream.range(-3, 4).forEach(i -> apply(store, put(key(i), ABSENT, 1)));
        Range range = new Range(key(-2), key(2));
        Range backwards = new Range(key(2), key(-2));

        assertThat(store.scan(Scan.first(3, range))).extracting(Row::key).containsExactly(key(-2), key(-1), key(0));
        assertThat(store.scan(Scan.last(2, range))).extracting(Row::key).containsExactly(key(1), key(0));
        assertThat(store.scan(Scan.first(Integer.MAX_VALUE, range).withoutValues()))
                .hasSize(4)
                .allMatch(row -> row.value().length == 0);
        assertThat(store.scan(Scan.first(0, range))).isEmpty();
        assertThat(store.scan(Scan.first(9, backwards))).isEmpty();
        assertThat(store.count(range)).isEqualTo(4);
        assertThat(store.count(backwards)).isZero();
    }

    @Example
    void aStaleSaveAmongSoundOnesLeavesNothingBehind() {
        apply(store, put(key(1), ABSENT, 1), put(key(2), ABSENT, 2), put(key(4), ABSENT, 1));
        List<Write> saves = IntStream.rangeClosed(1, 4)
                .mapToObj(i -> Write.of(put(key(i), 1, 7), put(key(Table.FRAGMENTS, i), ANY, 7)))
                .toList();

        assertThat(store.write(saves)).containsExactly(APPLIED, WriteResult.CONFLICT, WriteResult.CONFLICT, APPLIED);
        assertThat(IntStream.rangeClosed(1, 4).mapToObj(i -> stampOf(other, key(i))))
                .containsExactly(7L, 2L, ABSENT, 7L);
        assertThat(other.scan(Scan.first(9, all(Table.FRAGMENTS))))
                .extracting(Row::key)
                .containsExactly(key(Table.FRAGMENTS, 1), key(Table.FRAGMENTS, 4));
    }

    @Example
    void aWriteThatIsTooLargeFailsAlone() {
        List<WriteResult> results = store.write(List.of(
                Write.of(put(key(1), ABSENT, 1)),
                Write.of(put(key(2), ABSENT, 1), Mutation.put(key(3), ANY, 1, new byte[Row.MAX_VALUE_BYTES + 1])),
                Write.of(put(key(4).raw(new byte[RowKey.MAX_BYTES]), ANY, 1)),
                Write.of(put(key(5), ABSENT, 1))));

        assertThat(List.of(results.get(0), results.get(3))).containsOnly(APPLIED);
        assertThat(results.subList(1, 3))
                .allMatch(result -> result.status() == WriteResult.Status.FAILED
                        && result.error().isPermanent());
        assertThat(pageThrough(Scan.first(9, all(Table.HEADERS)))).containsExactly(key(1), key(5));
    }

    @Example
    void aWriteOfManyRowsIsAtomic() {
        List<RowKey> keys =
                IntStream.range(0, 30_000).mapToObj(StoreFixtures::key).toList();
        List<Mutation> creations = keys.stream().map(key -> put(key, ABSENT, 1)).toList();
        List<Mutation> deletions =
                keys.stream().map(key -> Mutation.delete(key, 1)).toList();

        assertThat(store.write(new Write(creations, List.of()))).isEqualTo(APPLIED);
        apply(store, put(key(29_999), 1, 2));
        assertThat(store.write(new Write(deletions, List.of()))).isEqualTo(CONFLICT);
        assertThat(store.read(keys).size()).isEqualTo(30_000);
        assertThat(store.write(new Write(deletions.subList(0, 29_999), List.of())))
                .isEqualTo(APPLIED);
        assertThat(store.count(all(Table.HEADERS))).isEqualTo(1);
    }

    @Example
    void aWriteOf64MegabytesComesBack() {
        List<Mutation> fragments = new ArrayList<>();
        for (int i = 0; i < 64; i++) {
            byte[] value = noise(Row.MAX_VALUE_BYTES, i);
            if (i < 4) {
                Arrays.fill(value, (byte) '\''); // Escaping doubles these.
            }
            fragments.add(Mutation.put(key(Table.FRAGMENTS, i), ANY, 1, value));
        }
        assertThat(store.write(new Write(fragments, List.of()))).isEqualTo(APPLIED);

        Map<RowKey, Row> rows = store.read(fragments.stream().map(Mutation::key).toList());
        assertThat(fragments)
                .allMatch(put -> Arrays.equals(put.value(), rows.get(put.key()).value()));
    }

    @Example
    void theReservedLaneIsTheSameStore() {
        long before = System.currentTimeMillis();
        apply(store.reserved(), put(key(1), ABSENT, 1));
        apply(store, put(key(1), 1, 2));

        assertThat(stampOf(store.reserved(), key(1))).isEqualTo(2);
        assertThat(store.reserved().nowMillis()).isBetween(before - 1_000, System.currentTimeMillis() + 1_000);
    }

    @Example
    void eachInsertRaceHasOneWinnerAndSpoilsNoOtherWrite() {
        for (int round = 0; round < 15; round++) {
            RowKey prize = key(round);
            List<List<WriteResult>> results = race(
                    RACERS,
                    racer -> client(racer)
                            .write(List.of(
                                    Write.of(put(prize, ABSENT, racer + 1)),
                                    Write.of(put(key(Table.LEDGER, stamps.incrementAndGet()), ABSENT, 1)))));

            long winner = stampOf(store, prize) - 1;
            assertThat(winner).isNotNegative();
            for (int racer = 0; racer < RACERS; racer++) {
                assertThat(results.get(racer)).containsExactly(racer == winner ? APPLIED : CONFLICT, APPLIED);
            }
        }
    }

    @Example
    void noUpdateIsLost() {
        apply(store, put(key(0), ABSENT, 1), put(key(1), ABSENT, 1));
        race(RACERS, racer -> {
            for (int done = 0; done < 20; ) {
                long seen = stampOf(client(racer), key(0));
                done += applied(
                                client(racer),
                                Write.of(put(key(racer % 2), seen, seen + 1), put(key(1 - racer % 2), seen, seen + 1)))
                        ? 1
                        : 0;
            }
            return true;
        });
        assertThat(List.of(stampOf(store, key(0)), stampOf(store, key(1)))).containsOnly(1L + RACERS * 20);
    }

    @Example
    void twoWritesThatCheckEachOtherNeverBothApply() {
        for (int round = 0; round < 25; round++) {
            long stamp = stamps.addAndGet(2);
            apply(store, put(key(0), ANY, stamp), put(key(1), ANY, stamp));
            List<WriteResult> results = race(
                    2,
                    racer -> client(racer)
                            .write(Write.of(Mutation.check(key(racer), stamp), put(key(1 - racer), stamp, stamp + 1))));
            assertThat(results).containsExactlyInAnyOrder(APPLIED, CONFLICT);
        }
    }

    @Example
    void aClearMissesNoRowThatWasWrittenUnderItsFence() {
        for (int round = 0; round < 15; round++) {
            long fence = stamps.addAndGet(2);
            apply(store, put(key(0), ANY, fence));
            Write upload = Write.of(Mutation.check(key(0), fence), put(key(Table.FRAGMENTS, round), ANY, 1));
            Write erase = new Write(List.of(put(key(0), fence, fence + 1)), List.of(all(Table.FRAGMENTS)));

            assertThat(race(2, racer -> applied(client(racer), racer == 0 ? upload : erase))
                            .get(1))
                    .isTrue();
            assertThat(store.count(all(Table.FRAGMENTS))).isZero();
        }
    }

    enum Expect {
        CURRENT,
        NOTHING,
        STALE,
        ANYTHING
    }

    record Step(RowKey key, Mutation.Action action, Expect expect) {}

    record Draft(List<Step> steps, List<Range> clears) {}

    @Property(tries = 60, seed = "20261220")
    void batchesActAsTheirWritesWouldOneByOne(@ForAll("batches") List<List<Draft>> batches) {
        assertThat(store.write(new Write(
                        List.of(), MODEL_TABLES.stream().map(StoreFixtures::all).toList())))
                .isEqualTo(APPLIED);
        StoreModel model = new StoreModel();
        for (List<Draft> batch : batches) {
            List<Write> writes = new ArrayList<>();
            List<WriteResult> expected = new ArrayList<>();
            for (Draft draft : batch) {
                Write write = new Write(
                        draft.steps.stream().map(step -> mutation(step, model)).toList(), draft.clears);
                writes.add(write);
                expected.add(model.write(write));
            }
            assertThat(store.write(writes)).isEqualTo(expected);
            for (Table table : MODEL_TABLES) {
                assertThat(StoreModel.show(other.scan(Scan.first(MODEL_KEYS, all(table)))))
                        .isEqualTo(StoreModel.show(model.rows(all(table))));
            }
        }
    }

    @Provide
    Arbitrary<List<List<Draft>>> batches() {
        Arbitrary<Table> tables = Arbitraries.of(MODEL_TABLES);
        Arbitrary<Integer> numbers = Arbitraries.integers().between(0, MODEL_KEYS - 1);
        Arbitrary<Mutation.Action> actions = Arbitraries.of(Mutation.Action.class);
        Arbitrary<Step> steps = Combinators.combine(tables, numbers, actions, Arbitraries.of(Expect.class))
                .as((table, number, action, expect) -> new Step(key(table, number), action, expect));
        Arbitrary<Range> ranges = Combinators.combine(tables, numbers, numbers)
                .as((table, from, to) -> new Range(key(table, from), key(table, to)));
        Arbitrary<Draft> drafts = Combinators.combine(
                        steps.list().ofMaxSize(3).uniqueElements(Step::key),
                        ranges.list().ofMaxSize(1))
                .as(Draft::new);
        return drafts.list().ofMinSize(1).ofMaxSize(12).list().ofMinSize(2).ofMaxSize(5);
    }

    /** Only a put can expect absence, so any other step that would becomes one. */
    private Mutation mutation(Step step, StoreModel model) {
        long expected = switch (step.expect) {
            case CURRENT -> model.stampOf(step.key);
            case NOTHING -> ABSENT;
            case STALE -> stamps.get() - 2;
            case ANYTHING -> ANY;
        };
        if (step.action == Mutation.Action.CHECK && expected > 0) {
            return Mutation.check(step.key, expected);
        }
        return step.action == Mutation.Action.DELETE && expected != ABSENT
                ? Mutation.delete(step.key, expected)
                : put(step.key, expected, stamps.incrementAndGet());
    }

    private Store client(int racer) {
        return racer % 2 == 0 ? store : other;
    }

    private static boolean applied(Store client, Write write) {
        WriteResult result = client.write(write);
        assertThat(result).isIn(APPLIED, CONFLICT);
        return result.equals(APPLIED);
    }

    private List<RowKey> pageThrough(Scan first) {
        List<RowKey> keys = new ArrayList<>();
        for (List<Row> page = store.scan(first);
                !page.isEmpty();
                page = store.scan(first.beyond(keys.get(keys.size() - 1)))) {
            page.forEach(row -> keys.add(row.key()));
        }
        return keys;
    }
}
