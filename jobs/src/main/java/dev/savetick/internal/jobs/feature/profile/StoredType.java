package dev.savetick.internal.jobs.feature.profile;

import dev.savetick.data.Json;
import dev.savetick.internal.jobs.feature.index.Indexed;
import dev.savetick.internal.jobs.format.FragmentId;
import dev.savetick.internal.jobs.format.MigrationLevel;
import dev.savetick.internal.jobs.format.body.Bodies;
import dev.savetick.internal.jobs.format.codec.Carried;
import dev.savetick.internal.jobs.format.codec.Codec;
import dev.savetick.internal.jobs.format.codec.Codecs;
import dev.savetick.internal.jobs.format.codec.JsonText;
import dev.savetick.internal.jobs.format.codec.Note;
import dev.savetick.internal.jobs.format.codec.Tally;
import dev.savetick.internal.jobs.format.codec.Written;
import dev.savetick.internal.jobs.format.patch.Patch;
import dev.savetick.internal.jobs.job.GameCode;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.model.JobData;
import dev.savetick.internal.model.Text;
import dev.savetick.outcome.Reason;
import java.util.ArrayList;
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
 * @param check as the validator, but for changes only, and asked by each update too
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
        @Nullable Consumer<T> validator,
        @Nullable Consumer<T> check,

        Map<String, Function<Json, UnaryOperator<T>>> handlers,
        @Nullable Function<String, Optional<T>> firstJoin,
        Retention retention,
        boolean fallBack,
        List<Function<T, Effect>> derived,
        @Nullable Replacement replacement)
        implements JobData {

    /** A value, and what its next save builds on. */
    public record Decoded<T>(
            T value, MigrationLevel level, @Nullable Carried carried, Tally tally, List<Note> notes) {
        public static <T> Decoded<T> of(
                dev.savetick.internal.jobs.format.codec.Decoded<T> decoded, MigrationLevel level) {
            return new Decoded<>(decoded.value(), level, decoded.carried(), decoded.tally(), decoded.notes());
        }

        /** A fallback replaces a stored value for good, so the version that has it is kept. */
        public Basis basis(List<FragmentId> fragments, @Nullable String pinPreviousAs) {
            boolean fellBack = notes.stream().anyMatch(it -> it.kind() == Note.Kind.FALLBACK);
            return new Basis(
                    level,
                    carried,
                    tally,
                    fragments,
                    pinPreviousAs == null && fellBack ? "before a fallback" : pinPreviousAs,
                    null,
                    Indexed.NONE);
        }
    }

    /** Untyped, at whatever version the data has, and starting from the replacement. */
    public StoredType<Json> replacing(Replacement with) {
        return new StoredType<>(
                Json.class,
                codecs,
                codecs.of(Json.class),
                Json.object(),
                Migrations.AS_STORED,
                null,
                null,
                Map.of(),
                null,
                Retention.EVERYTHING,
                false,
                List.of(),
                with);
    }

    /** Whether it may refuse data that is sound JSON. */
    public boolean hasRules() {
        return !codec.isUntyped() || validator != null || check != null;
    }

    /** Whether it takes any data as it is, and so cannot tell what the game would accept. */
    public boolean isTool() {
        return migrations.anyVersion() && !hasRules();
    }

    /** Of the text of a stored body. */
    public Decoded<T> decode(byte[] stored, MigrationLevel level) {
        Optional<T> own =
                level.equals(migrations.level()) ? fitting(() -> codec.decodeOwn(stored, template)) : Optional.empty();
        return own.isPresent()
                ? new Decoded<>(validated(own.get()), level, null, Tally.NONE, List.of())
                : decode(Bodies.parse(stored), level);
    }

    public Decoded<T> decode(Json stored, MigrationLevel level) {
        return decode(migrations.apply(stored, level));
    }

    public Decoded<T> decode(Migrations.Migrated migrated) {
        var decoded = fitting(() -> codec.decode(migrated.json(), template));
        validated(decoded.value());
        return Decoded.of(decoded, migrated.level());
    }

    /** Validates too: a value that would be refused at load must not be saved. */
    public Written encode(Object value, @Nullable Carried carried) {
        return saving(() -> codec.writeOut(savable(value), carried));
    }

    /** As {@link #encode}, but for what has changed. Null if the value has to be encoded whole. */
    public @Nullable Patch patch(Anchor from, Object value) {
        return saving(() -> Optional.ofNullable(
                        codec.patch(type.cast(from.known()), from.size(), savable(value), from.patchLimit())))
                .orElse(null);
    }

    /** The stored text of the anchor, or null if that can no longer be told. */
    public byte @Nullable [] textOf(Anchor anchor) {
        byte[] text = anchor.known() instanceof byte[] kept
                ? kept
                : saving(() -> codec.encode(type.cast(anchor.known()), null));
        return anchor.known() instanceof byte[] || codec.trustsIdentity() ? text : null;
    }

    /** A copy must never hold up its original, so one that cannot be computed is left out, with a warning. */
    public List<Effect> derive(Object value, Consumer<Warning> warnings) {
        List<Effect> effects = new ArrayList<>(derived.size());
        for (Function<T, Effect> derive : derived) {
            try {
                effects.add(derive.apply(lend(value)));
            } catch (Refusal refusal) {
                warnings.accept(new Warning(Warning.Kind.MIRROR_SKIPPED, refusal.problem(), null));
            }
        }
        return effects;
    }

    /** A new player's profile. Fields that are not stored would otherwise be shared with every other new player. */
    public T newProfile() {
        return codec.isMutable()
                ? fitting(() -> codec.decode(codec.toJson(template), template)).value()
                : template;
    }

    /** What a function of the game is given. */
    public T lend(Object value) {
        return codec.isMutable()
                ? GameCode.call(Reason.INVALID, "The profile cannot be copied", () -> codec.lend(type.cast(value)))
                : type.cast(value);
    }

    public T frozen(T value, @Nullable Object previous) {
        try {
            return codec.freeze(value, previous);
        } catch (IllegalArgumentException unfit) {
            throw new Refusal(Reason.INVALID, "The value cannot be kept: " + Text.describe(unfit), unfit);
        }
    }

    /** What the engine keeps of a function's result. */
    public T accepted(T result, @Nullable Object previous) {
        T value = frozen(type.cast(result), previous);
        return check == null || value == previous ? value : ruled(check, "The check", value);
    }

    /**
     * For a change that others depend on, whose value is saved with theirs. Only what is new since {@code saved} is written, unless
     * the whole may be too large.
     *
     * @param savedBytes no less than the size of {@code saved}
     */
    public void requireSavable(Object value, @Nullable Object saved, long savedBytes) {
        T typed = validated(type.cast(value));
        GameCode.call(
                Reason.UNSAVABLE,
                "The profile could not be saved",
                () -> savedBytes + codec.checkNewParts(typed, saved, true) > JsonText.MAX_BYTES
                        ? codec.write(typed, null)
                        : typed);
    }

    /** As {@link #requireSavable}, without running a serialiser. */
    public void requireSound(Object value, @Nullable Object saved) {
        T typed = validated(type.cast(value));
        GameCode.call(
                Reason.UNSAVABLE, "The profile could not be saved", () -> codec.checkNewParts(typed, saved, false));
    }

    public boolean isValid(Object value) {
        try {
            requireSound(value, value);
            return true;
        } catch (Refusal refused) {
            return false;
        }
    }

    public T validated(T value) {
        return validator == null ? value : ruled(validator, "The validator", value);
    }

    private T savable(Object value) {
        T typed = type.cast(value);
        if (validator != null) {
            validator.accept(codec.lend(typed));
        }
        return typed;
    }

    private static <R> R saving(Supplier<R> encoding) {
        return GameCode.call(Reason.UNSAVABLE, "The profile cannot be saved", encoding);
    }

    private T ruled(Consumer<T> rule, String name, T value) {
        return GameCode.call(Reason.INVALID, name + " refused the profile", () -> {
            rule.accept(codec.lend(value));
            return value;
        });
    }

    private <R> R fitting(Supplier<@Nullable R> decoding) {
        return GameCode.call(Reason.INVALID, "The stored data does not fit " + type.getSimpleName(), decoding);
    }
}
