package dev.savetick.history;

import static org.assertj.core.api.Assertions.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.data.Json;
import dev.savetick.internal.jobs.feature.history.Archive;
import dev.savetick.internal.jobs.feature.history.KeptVersion;
import dev.savetick.internal.jobs.feature.history.StoredVersion;
import dev.savetick.internal.jobs.feature.history.VersionChoice;
import dev.savetick.internal.jobs.feature.profile.Retention;
import dev.savetick.internal.jobs.feature.session.Commits;
import dev.savetick.internal.jobs.feature.session.EncodedBody;
import dev.savetick.internal.jobs.format.FragmentId;
import dev.savetick.internal.jobs.format.HeaderRows;
import dev.savetick.internal.jobs.format.MigrationLevel;
import dev.savetick.internal.jobs.format.VersionRow;
import dev.savetick.internal.jobs.format.body.Bodies;
import dev.savetick.internal.jobs.format.codec.JsonText;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.internal.jobs.store.WriteResult;
import dev.savetick.internal.jobs.store.memory.MemoryStore;
import dev.savetick.internal.model.profile.Labels;
import dev.savetick.internal.model.profile.ProfileId;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Commits as an autosave does, on a clock of its own, since months of an engine's heartbeats would take too long. */
class RetentionTest {
    private static final long MINUTE = 60_000;
    private static final long HOUR = 60 * MINUTE;
    private static final long DAY = 24 * HOUR;
    private static final Retention WITHOUT_MINUTES = new Retention(5, DAY, 30 * DAY);
    private static final ProfileId ID = Servers.id("ann");

    private long now = Instant.parse("2026-01-01T00:00:00Z").toEpochMilli();
    private long stamp;
    private final Store store = new MemoryStore(() -> now);

    private Transaction begin() {
        return new Transaction(store, ++stamp, now);
    }

    private Write commit(Json value, Retention retention) {
        Transaction transaction = begin();
        Bodies.Packed packed = Bodies.pack(JsonText.utf8(value), MigrationLevel.FIRST, List.of());
        packed.putFragments(transaction, ID);
        EncodedBody body = new EncodedBody(packed.body(), null, List.of());
        Commits.write(transaction, ID, HeaderRows.get(transaction, ID), body, Labels.NONE, retention, false);
        return transaction.toWrite();
    }

    private void save(Json value, Retention retention) {
        assertThat(store.write(commit(value, retention))).isEqualTo(WriteResult.APPLIED);
    }

    private long rows(Table table) {
        return store.count(Range.under(RowKey.in(table)));
    }

    private List<Long> ages() {
        return KeptVersion.newestFirst(begin(), ID).stream()
                .map(it -> now - it.readable().savedAtMillis())
                .toList();
    }

    @Test
    void monthsOfAutosavesKeepTheLastFewThenHoursThenDays() {
        for (int save = 0; save < 70 * 24 * 6; save++) {
            now += 10 * MINUTE;
            save(Servers.coins(save), WITHOUT_MINUTES);
            assertThat(rows(Table.VERSIONS)).isLessThanOrEqualTo(5 + 26 + 31);
        }

        List<Long> ages = ages();
        assertThat(ages).startsWith(0L, 10 * MINUTE, 20 * MINUTE, 30 * MINUTE, 40 * MINUTE);
        assertThat(ages.get(ages.size() - 1)).isBetween(30 * DAY, 31 * DAY + HOUR);
        for (int at = 1; at < ages.size(); at++) {
            assertThat(ages.get(at) - ages.get(at - 1)).isLessThanOrEqualTo(ages.get(at) <= DAY ? HOUR : DAY);
        }
    }

    @Test
    void theDefaultKeepsEveryMinuteOfTwoDaysAndThenDays() {
        for (int save = 0; save < 3 * 24 * 60 * 3; save++) {
            now += MINUTE / 3;
            save(Servers.coins(save), Retention.DEFAULT);
        }
        List<Long> ages = ages();
        assertThat(ages).hasSizeBetween(2 * 24 * 60, 2 * 24 * 60 + 60 + 10);
        assertThat(ages.get(ages.size() - 1)).isGreaterThanOrEqualTo(2 * DAY);
        for (int at = 1; at < ages.size(); at++) {
            assertThat(ages.get(at) - ages.get(at - 1)).isLessThanOrEqualTo(ages.get(at) <= 2 * DAY ? MINUTE : DAY);
        }
    }

    @Test
    void fragmentsStayBoundedAndEveryKeptVersionReadable() {
        for (int save = 0; save < 70 * 2; save++) {
            now += 12 * HOUR;
            save(Servers.large(save), Retention.DEFAULT);
        }

        Set<FragmentId> needed = new HashSet<>();
        for (KeptVersion kept : KeptVersion.newestFirst(begin(), ID)) {
            VersionRow row = kept.readable();
            assertThat(StoredVersion.read(begin(), ID, row).json()).isEqualTo(Servers.large(row.version() - 1));
            needed.addAll(row.body().fragments());
        }
        assertThat(ages()).hasSizeBetween(30, 40);
        assertThat(rows(Table.FRAGMENTS)).isEqualTo(needed.size());
    }

    @Test
    void aPlayerWhoReturnsAfterAYearKeepsTheVersionThatTheyLeft() {
        save(Servers.coins(1), Retention.DEFAULT);
        now += 365 * DAY;
        for (int save = 0; save < 20; save++) {
            now += 10 * MINUTE;
            save(Servers.coins(2), Retention.DEFAULT);
        }

        assertThat(Archive.require(begin(), ID, new VersionChoice.At(Instant.ofEpochMilli(now - DAY)))
                        .stored()
                        .json())
                .isEqualTo(Servers.coins(1));
    }

    @Test
    void aShorterPolicyTakesEffectWithinTheHour() {
        for (int save = 0; save < 50; save++) {
            now += HOUR;
            save(Servers.coins(save), new Retention(20, DAY, 30 * DAY));
        }
        now += HOUR;
        save(Servers.coins(-1), new Retention(2, 0, 0));

        // The version before this one is among the last two, although it lies beyond the shorter ring.
        assertThat(Archive.require(begin(), ID, new VersionChoice.Numbered(50))
                        .stored()
                        .json())
                .isEqualTo(Servers.coins(49));
        assertThat(rows(Table.VERSIONS)).isEqualTo(3);

        now += HOUR;
        save(Servers.coins(-2), new Retention(2, 0, 0));
        assertThat(rows(Table.VERSIONS)).isEqualTo(2);
    }

    @Test
    void aPinAndACommitThatWouldSweepItsFragmentsNeverBothLand() {
        Retention two = new Retention(2, 0, 0);
        save(Servers.large(1), two);
        save(Servers.large(2), two);
        Write overwritesFirst = commit(Servers.large(3), two);
        Transaction pin = begin();
        Archive.pin(pin, ID, 1, "early");

        assertThat(store.write(List.of(pin.toWrite(), overwritesFirst)))
                .containsExactly(WriteResult.APPLIED, WriteResult.CONFLICT);
        save(Servers.large(3), two);
        assertThat(Archive.require(begin(), ID, new VersionChoice.Numbered(1))
                        .stored()
                        .json())
                .isEqualTo(Servers.large(1));

        Transaction latePin = begin();
        Archive.pin(latePin, ID, 2, "late");
        assertThat(store.write(List.of(commit(Servers.large(4), two), latePin.toWrite())))
                .containsExactly(WriteResult.APPLIED, WriteResult.CONFLICT);
    }
}
