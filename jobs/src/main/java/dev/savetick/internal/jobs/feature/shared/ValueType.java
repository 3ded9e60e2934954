package dev.savetick.internal.jobs.feature.shared;

import dev.savetick.data.Json;
import dev.savetick.internal.jobs.feature.profile.Migrations;
import dev.savetick.internal.jobs.feature.profile.Retention;
import dev.savetick.internal.jobs.feature.profile.StoredType;
import dev.savetick.internal.jobs.format.MigrationLevel;
import dev.savetick.internal.jobs.format.codec.Codec;
import dev.savetick.internal.jobs.format.codec.Decoded;
import dev.savetick.internal.jobs.format.codec.JsonText;
import dev.savetick.internal.jobs.format.codec.Written;
import dev.savetick.internal.jobs.job.GameCode;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.outcome.Reason;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** How the values of a shared structure are stored. Failures are {@link Refusal}s. */
public record ValueType<T>(
        Codec<T> codec,
        @Nullable T template,
        Migrations migrations,
        Consumer<T> validator,
        Consumer<T> check,
        Retention retention) {

    public static <T> ValueType<T> plain(Codec<T> codec) {
        return new ValueType<>(
                codec,
                null,
                new Migrations(List.of(), false, false),
                value -> {},
                value -> {},
                Retention.DEFAULT.withMinutes(0));
    }

    public static <T> ValueType<T> of(StoredType<T> storedType) {
        return new ValueType<>(
                storedType.codec(),
                storedType.template(),
                storedType.migrations(),
                Objects.requireNonNullElse(storedType.validator(), value -> {}),
                Objects.requireNonNullElse(storedType.check(), value -> {}),
                storedType.retention().withMinutes(0));
    }

    public StoredType.Decoded<T> decode(Json stored, MigrationLevel level) {
        Migrations.Migrated migrated = migrations.apply(stored, level);
        return GameCode.call(Reason.INVALID, "The value does not fit its type", () -> {
            Decoded<T> decoded = codec.decode(migrated.json(), template);
            validator.accept(decoded.value());
            return StoredType.Decoded.of(decoded, migrated.level());
        });
    }

    /** Of a map's entry, which may be written back and has no history. */
    public StoredType.Decoded<T> decode(byte[] json) {
        Json stored = JsonText.parse(json);
        return GameCode.call(
                Reason.INVALID,
                "The value does not fit its type",
                () -> StoredType.Decoded.of(codec.decodeKnownElements(stored), MigrationLevel.FIRST));
    }

    /** {@code replaced} is the old value, whose unknown members are kept. */
    public Written encode(T value, StoredType.@Nullable Decoded<T> replaced, int maxBytes) {
        Written written = GameCode.call(Reason.INVALID, "The value cannot be stored", () -> {
            validator.accept(value);
            check.accept(value);
            return codec.writeOut(value, replaced == null ? null : replaced.carried());
        });
        if (written.json().length > maxBytes) {
            throw new Refusal(
                    Reason.INVALID,
                    "The value is " + written.json().length + " bytes of JSON, and the limit is " + maxBytes
                            + ". Split it.");
        }
        return written;
    }

    /** For the call, since the value is encoded later. One that cannot be stored is left for that to refuse. */
    public T frozen(T value) {
        try {
            return codec.freeze(Objects.requireNonNull(value, "value"), null);
        } catch (IllegalArgumentException unfit) {
            return value;
        }
    }

    /** Runs the function of an {@code update}. */
    public static <V> Optional<V> change(Function<Optional<V>, Optional<V>> function, Optional<V> old) {
        return GameCode.call(
                Reason.REFUSED,
                "The update's function failed",
                () -> GameCode.watched("The function of an update", () -> function.apply(old)));
    }

    public static long add(long number, long amount) {
        try {
            return Math.addExact(number, amount);
        } catch (ArithmeticException overflow) {
            throw new Refusal(Reason.INVALID, "Adding " + amount + " to " + number + " would overflow 64 bits.");
        }
    }
}
