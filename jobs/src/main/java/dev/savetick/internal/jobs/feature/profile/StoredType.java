package dev.savetick.internal.jobs.feature.profile;

import dev.savetick.data.Json;
import dev.savetick.internal.jobs.format.MigrationLevel;
import dev.savetick.internal.jobs.format.body.Bodies;
import dev.savetick.internal.jobs.format.codec.Codec;
import dev.savetick.internal.jobs.format.codec.Codecs;
import dev.savetick.internal.jobs.job.GameCode;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.model.JobData;
import dev.savetick.outcome.Reason;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * All that jobs need to know about one type of profile. Failures are {@link Refusal}s.
 *
 * @param handlers by message type; each decodes a payload off the tick and returns its effect
 * @param firstJoin looks for a key in the game's old storage
 * @param fallBack whether a damaged version gives way to the newest intact one
 * @param derived rows that are computed from the value and written with each save
 */
public record StoredType<T>(
        Class<T> type,
        Codecs codecs,
        Codec<T> codec,
        T template,
        Migrations migrations,
        Consumer<T> validator,
        Map<String, Function<Json, UnaryOperator<T>>> handlers,
        Function<String, Optional<T>> firstJoin,
        Retention retention,
        boolean fallBack,
        List<Function<T, Effect>> derived,
        @Nullable Replacement replacement)
        implements JobData {

    /** A value, and what its next save builds on. */
    public record Decoded<T>(
            T value, MigrationLevel level, @Nullable Json carried) {}

    /** Untyped, at whatever version the data has, and starting from the replacement. */
    public StoredType<Json> replacing(Replacement with) {
        return new StoredType<>(
                Json.class,
                codecs,
                codecs.of(Json.class),
                Json.object(),
                Migrations.AS_STORED,
                json -> {},
                Map.of(),
                key -> Optional.empty(),
                Retention.EVERYTHING,
                false,
                List.of(),
                with);
    }

    /** Of the text of a stored body. */
    public Decoded<T> decode(byte[] stored, MigrationLevel level) {
        Optional<T> own =
                level.equals(migrations.level()) ? fitting(() -> codec.decodeOwn(stored, template)) : Optional.empty();
        return own.isPresent() ? new Decoded<>(validated(own.get()), level, null) : decode(Bodies.parse(stored), level);
    }

    public Decoded<T> decode(Json stored, MigrationLevel level) {
        Migrations.Migrated migrated = migrations.apply(stored, level);
        var decoded = fitting(() -> codec.decode(migrated.json(), template));
        return new Decoded<>(validated(decoded.value()), migrated.level(), decoded.carried());
    }

    /** Validates too: a value that would be refused at load must not be saved. */
    public byte[] encode(Object value, @Nullable Json carried) {
        return GameCode.call(Reason.UNSAVABLE, "The profile cannot be saved", () -> {
            T typed = type.cast(value);
            validator.accept(typed);
            return codec.encode(typed, carried);
        });
    }

    public List<Effect> derive(Object value) {
        return GameCode.call(
                Reason.UNSAVABLE,
                "The profile cannot be saved",
                () -> derived.stream()
                        .map(derive -> derive.apply(type.cast(value)))
                        .toList());
    }

    public T validated(T value) {
        return GameCode.call(Reason.INVALID, "The validator refused the profile", () -> {
            validator.accept(value);
            return value;
        });
    }

    private <R> R fitting(Supplier<@Nullable R> decoding) {
        return GameCode.call(Reason.INVALID, "The stored data does not fit " + type.getSimpleName(), decoding);
    }
}
