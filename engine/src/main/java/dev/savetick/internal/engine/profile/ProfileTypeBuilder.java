package dev.savetick.internal.engine.profile;

import dev.savetick.ProfileType;
import dev.savetick.data.Json;
import dev.savetick.data.Serializer;
import dev.savetick.internal.engine.message.OutgoingMessage;
import dev.savetick.internal.engine.settings.Settings;
import dev.savetick.internal.jobs.feature.profile.Effect;
import dev.savetick.internal.jobs.feature.profile.Migrations;
import dev.savetick.internal.jobs.feature.profile.Retention;
import dev.savetick.internal.jobs.feature.profile.StoredType;
import dev.savetick.internal.jobs.feature.shared.leaderboard.Mirror;
import dev.savetick.internal.jobs.format.codec.Codec;
import dev.savetick.internal.jobs.format.codec.Codecs;
import dev.savetick.internal.jobs.format.codec.Note;
import dev.savetick.internal.jobs.format.codec.Rules;
import dev.savetick.internal.jobs.format.codec.Tally;
import dev.savetick.internal.jobs.job.GameCode;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.outcome.Reason;
import java.lang.reflect.Modifier;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Collects and checks the description of a store. */
public final class ProfileTypeBuilder<T> implements ProfileType.Builder<T> {
    private final String name;
    private final Class<T> type;
    private final T template;
    private final Map<Class<?>, Serializer<?>> serializers = new LinkedHashMap<>();
    private final List<Object> defaults = new ArrayList<>();
    private final List<Migrations.Migration> migrations = new ArrayList<>();
    private final Map<String, Function<Codecs, Function<Json, UnaryOperator<T>>>> handlers = new LinkedHashMap<>();
    private final Map<String, Function<T, Effect>> mirrors = new LinkedHashMap<>();
    private @Nullable Consumer<T> validator;
    private @Nullable Consumer<T> check;
    private @Nullable Function<String, Optional<T>> firstJoin;
    private Retention retention = Retention.DEFAULT;
    private int mailboxLimit = 10_000;
    private final Map<Class<?>, Object> fallbacks = new HashMap<>();
    private boolean plainClasses;
    private boolean annotations;
    private boolean setsAside;
    private boolean anyVersion;
    private boolean fallBack;

    public ProfileTypeBuilder(String name, Class<T> type, T template) {
        this.name = Text.checkName("store name", name, ProfileId.MAX_NAME_BYTES);
        this.type = Objects.requireNonNull(type, "type");
        this.template = Objects.requireNonNull(template, "template");
    }

    @Override
    public <V> ProfileType.Builder<T> serializer(Class<V> valueType, Serializer<V> serializer) {
        Objects.requireNonNull(valueType, "type");
        if (serializers.putIfAbsent(valueType, Objects.requireNonNull(serializer, "serializer")) != null) {
            throw new IllegalArgumentException(valueType.getName() + " already has a serializer.");
        }
        return this;
    }

    @Override
    public ProfileType.Builder<T> plainClasses() {
        plainClasses = true;
        return jacksonAnnotations();
    }

    @Override
    public ProfileType.Builder<T> jacksonAnnotations() {
        annotations = true;
        return this;
    }

    @Override
    public <V> ProfileType.Builder<T> fallback(Class<V> valueType, V value) {
        Objects.requireNonNull(value, "value");
        if (!valueType.isEnum() && !valueType.isSealed() && !Modifier.isAbstract(valueType.getModifiers())) {
            throw new IllegalArgumentException(
                    "A fallback is for an enum or a sealed type, and " + valueType.getName() + " is neither.");
        } else if (fallbacks.putIfAbsent(valueType, value) != null) {
            throw new IllegalArgumentException(valueType.getName() + " already has a fallback.");
        }
        return this;
    }

    @Override
    public ProfileType.Builder<T> setAsideUnknown() {
        setsAside = true;
        return this;
    }

    @Override
    public ProfileType.Builder<T> defaults(Record example) {
        return defaults((Object) example);
    }

    @Override
    public ProfileType.Builder<T> defaults(Object example) {
        defaults.add(Objects.requireNonNull(example, "example"));
        return this;
    }

    @Override
    public ProfileType.Builder<T> check(Consumer<T> rule) {
        check = check == null ? Objects.requireNonNull(rule, "check") : check.andThen(rule);
        return this;
    }

    @Override
    public ProfileType.Builder<T> validator(Consumer<T> rule) {
        validator = validator == null ? Objects.requireNonNull(rule, "validator") : validator.andThen(rule);
        return this;
    }

    @Override
    public ProfileType.Builder<T> migration(UnaryOperator<Json> step) {
        migrations.add(new Migrations.Migration(Objects.requireNonNull(step, "step"), false));
        return this;
    }

    @Override
    public ProfileType.Builder<T> compatibleMigration(UnaryOperator<Json> step) {
        migrations.add(new Migrations.Migration(Objects.requireNonNull(step, "step"), true));
        return this;
    }

    @Override
    public ProfileType.Builder<T> acceptAnyMigrations() {
        anyVersion = true;
        return this;
    }

    @Override
    public ProfileType.Builder<T> onFirstJoin(Function<String, Optional<T>> loadByKey) {
        firstJoin = Objects.requireNonNull(loadByKey, "loadByKey");
        return this;
    }

    @Override
    public <M> ProfileType.Builder<T> onMessage(String messageType, Class<M> payload, BiFunction<T, M, T> handler) {
        Objects.requireNonNull(payload, "payload");
        Objects.requireNonNull(handler, "handler");
        if (handlers.putIfAbsent(
                        OutgoingMessage.checkType(messageType),
                        codecs -> decoding(messageType, codecs.of(payload), codecs.of(type), handler))
                != null) {
            throw new IllegalArgumentException(
                    "Messages of type " + Text.quote(messageType) + " already have a handler.");
        }
        return this;
    }

    @Override
    public ProfileType.Builder<T> mailboxLimit(int messages) {
        mailboxLimit = Settings.within("mailbox limit", messages, 1, 100_000);
        return this;
    }

    @Override
    public ProfileType.Builder<T> mirror(String leaderboard, ToLongFunction<T> score) {
        Text.checkName("board name", leaderboard, ProfileId.MAX_NAME_BYTES);
        Objects.requireNonNull(score, "score");
        String mirror = "The mirror of " + Text.quote(leaderboard);
        Function<T, Effect> derive = value -> new Mirror(
                leaderboard,
                GameCode.call(
                        Reason.REFUSED,
                        mirror + " failed, so that score stays as it was",
                        () -> GameCode.watched(mirror, () -> score.applyAsLong(value))));
        if (mirrors.putIfAbsent(leaderboard, derive) != null) {
            throw new IllegalArgumentException("The board " + Text.quote(leaderboard) + " already mirrors a field.");
        }
        return this;
    }

    @Override
    public ProfileType.Builder<T> history(int recent, Duration hourlyFor, Duration dailyFor) {
        return history(recent, Duration.ZERO, hourlyFor, dailyFor);
    }

    @Override
    public ProfileType.Builder<T> history(int recent, Duration minutelyFor, Duration hourlyFor, Duration dailyFor) {
        retention = new Retention(
                Settings.within("number of recent versions", recent, 1, 100),
                Settings.millis("time for the versions of minutes", minutelyFor, 0),
                Settings.millis("time for hourly versions", hourlyFor, 0),
                Settings.millis("time for daily versions", dailyFor, 0));
        return this;
    }

    @Override
    public ProfileType.Builder<T> fallBackOnDamage() {
        fallBack = true;
        return this;
    }

    @Override
    public ProfileDefinition<T> build() {
        if (anyVersion && !migrations.isEmpty()) {
            throw new IllegalArgumentException(
                    "acceptAnyMigrations() takes data as it is, so it cannot go with migrations.");
        }
        Codecs codecs = new Codecs(new Rules(serializers, defaults, fallbacks, plainClasses, annotations, setsAside));
        Codec<T> codec = codecs.of(type);
        Map<String, Function<Json, UnaryOperator<T>>> decoders = new HashMap<>();
        handlers.forEach((messageType, handler) -> decoders.put(messageType, handler.apply(codecs)));
        // The round trip proves that the template can be saved, and detaches it from any mutable collection.
        T frozen = codec.decode(codec.toJson(template), template).value();
        Migrations steps = new Migrations(List.copyOf(migrations), anyVersion, !codec.isUntyped());
        StoredType<T> storedType = new StoredType<>(
                type,
                codecs,
                codec,
                frozen,
                steps,
                validator == null ? null : GameCode.watching("The validator", validator),
                check == null ? null : GameCode.watching("The check", check),
                decoders,
                firstJoin,
                retention,
                fallBack,
                List.copyOf(mirrors.values()),
                null);
        try {
            storedType.accepted(storedType.validated(frozen), null);
        } catch (Refusal refusal) {
            throw new IllegalArgumentException("The template is invalid. " + refusal.getMessage());
        }
        return new ProfileDefinition<>(name, storedType, mailboxLimit, List.copyOf(mirrors.keySet()));
    }

    private static <T, M> Function<Json, UnaryOperator<T>> decoding(
            String type, Codec<M> codec, Codec<T> profiles, BiFunction<T, M, T> handler) {
        String name = "The handler of " + Text.quote(type);
        return payload -> {
            var decoded = codec.decode(payload, null);
            Optional<Note> replaced = decoded.notes().stream()
                    .filter(it -> it.kind() == Note.Kind.FALLBACK)
                    .findFirst();
            if (replaced.isPresent()) {
                throw new IllegalArgumentException(
                        "a part of it would be lost. " + replaced.get().text());
            }
            return profile -> {
                Tally before = decoded.tally().size() == 0
                        ? null
                        : profiles.write(profile, null).tally();
                T result = GameCode.watched(name, () -> handler.apply(profile, codec.lend(decoded.value())));
                // An item that is passed on as it is takes its unknown members along.
                if (before != null && !profiles.write(result, null).tally().covers(before, decoded.tally())) {
                    throw new IllegalArgumentException(
                            "it has fields that this server does not know, and the handler does not keep them");
                }
                return result;
            };
        };
    }
}
