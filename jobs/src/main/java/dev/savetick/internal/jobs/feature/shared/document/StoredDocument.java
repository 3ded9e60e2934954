package dev.savetick.internal.jobs.feature.shared.document;

import dev.savetick.data.Json;
import dev.savetick.internal.jobs.feature.history.Rollback;
import dev.savetick.internal.jobs.feature.history.StoredVersion;
import dev.savetick.internal.jobs.feature.profile.Basis;
import dev.savetick.internal.jobs.feature.profile.Retention;
import dev.savetick.internal.jobs.feature.profile.StoredType;
import dev.savetick.internal.jobs.feature.session.Commits;
import dev.savetick.internal.jobs.feature.session.EncodedBody;
import dev.savetick.internal.jobs.feature.shared.ValueType;
import dev.savetick.internal.jobs.format.Body;
import dev.savetick.internal.jobs.format.HeaderRows;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.format.MigrationLevel;
import dev.savetick.internal.jobs.format.body.Bodies;
import dev.savetick.internal.jobs.format.codec.Written;
import dev.savetick.internal.jobs.job.GameCode;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.Labels;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.outcome.Reason;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A document as a transaction sees it. Removal adds a version that is JSON's {@code null}, so the history stays.
 *
 * @param version null if it was never written, or was erased
 */
public record StoredDocument(
        Transaction transaction,
        ProfileId id,
        Header header,
        @Nullable StoredVersion version) {
    public static final int MAX_BYTES = 4 << 20;

    private static final byte[] REMOVED = "null".getBytes(StandardCharsets.UTF_8);

    public static StoredDocument read(Transaction transaction, ProfileId id) {
        Header header = HeaderRows.get(transaction, id);
        return new StoredDocument(transaction, id, header, StoredVersion.ifSaved(transaction, id, header));
    }

    /** Returns the new version. The current one is pinned without being read, so a damaged document can be restored. */
    public static long restore(Transaction transaction, ProfileId id, Rollback rollback) {
        Header header = HeaderRows.get(transaction, id);
        Body body = rollback.source().stored().row().body();
        // Removing that version would sweep the fragments which the new one shares, and would not move the header.
        body.fragments().forEach(fragment -> transaction.guard(Keys.fragment(id, fragment)));
        EncodedBody encoded = new EncodedBody(body, rollback.pinPreviousAs(), List.of());
        return Commits.write(
                        transaction, id, header, encoded, header.labels(), Retention.EVERYTHING.withMinutes(0), false)
                .head()
                .version();
    }

    public <T> Optional<StoredType.Decoded<T>> decode(ValueType<T> type) {
        return present().map(found -> type.decode(found.json(), found.level()));
    }

    /** Returns the value written, or nothing if the function cancelled. Null labels keep the old ones. */
    public <T> Optional<T> update(
            ValueType<T> type, @Nullable Labels labels, Function<Optional<T>, Optional<T>> function) {
        Optional<StoredType.Decoded<T>> old = decode(type);
        Optional<T> changed = ValueType.change(function, old.map(StoredType.Decoded::value));
        changed.ifPresent(value -> write(type, old.orElse(null), value, labels));
        return changed;
    }

    public <T> long increment(ValueType<T> type, @Nullable Labels labels, long amount) {
        StoredType.Decoded<T> old = decode(type).orElse(null);
        long before = old == null
                ? 0
                : GameCode.call(
                        Reason.INVALID,
                        "Only a whole number can be incremented",
                        () -> type.codec().toJson(old.value()).asLong());
        long sum = ValueType.add(before, amount);
        write(type, old, type.decode(Json.of(sum), type.migrations().level()).value(), labels);
        return sum;
    }

    /** The user ids stay, so that erasing a user still finds the history. */
    public <T> Optional<T> remove(ValueType<T> type) {
        Optional<StoredType.Decoded<T>> old = decode(type);
        old.ifPresent(removed -> append(
                type,
                REMOVED,
                removed.level(),
                new Labels(Map.of(), header.labels().userIds()),
                null));
        return old.map(StoredType.Decoded::value);
    }

    private Optional<StoredVersion> present() {
        return Optional.ofNullable(version).filter(found -> !found.json().isNull());
    }

    private <T> void write(ValueType<T> type, StoredType.@Nullable Decoded<T> old, T value, @Nullable Labels labels) {
        Written written = type.encode(value, old, MAX_BYTES);
        if (Arrays.equals(written.json(), REMOVED)) {
            throw new Refusal(Reason.INVALID, "A document cannot be null. Use remove().");
        }
        MigrationLevel level = old == null ? type.migrations().level() : old.level();
        append(
                type,
                written.json(),
                level,
                Objects.requireNonNullElse(labels, header.labels()),
                old == null ? null : old.basis(List.of(), null).pinBefore(written.tally()));
    }

    private void append(
            ValueType<?> type, byte[] json, MigrationLevel level, Labels labels, @Nullable String otherPin) {
        Bodies.Packed packed = Bodies.pack(
                json, level, version == null ? List.of() : version.row().body().fragments());
        packed.putFragments(transaction, id);
        Header base = header.head().exists() ? header : header.takenBy(null, 0, transaction.nowMillis());
        String pin = version == null || version.level().equals(level) ? otherPin : Basis.beforeMigration(level);
        Commits.write(
                transaction, id, base, new EncodedBody(packed.body(), pin, List.of()), labels, type.retention(), false);
    }
}
