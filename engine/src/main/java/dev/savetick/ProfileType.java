package dev.savetick;

import dev.savetick.data.Json;
import dev.savetick.data.Serializer;
import dev.savetick.internal.engine.profile.ProfileTypeBuilder;
import java.time.Duration;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;

/** Describes a store of profiles: its name, its type, and how its data is loaded and kept. Immutable and thread-safe. */
public interface ProfileType<T> {
    /**
     * Starts a description.
     *
     * @param name at most 64 bytes of UTF-8
     * @param type a record, a Kotlin class, a {@linkplain Builder#plainClasses() plain class}, or {@link Json} for untyped data
     * @param template the profile of a new player, and the source of fields that stored data lacks
     */
    static <T> Builder<T> builder(String name, Class<T> type, T template) {
        return new ProfileTypeBuilder<>(name, type, template);
    }

    String name();

    /** Not thread-safe. The functions given here must be pure: they run on any thread, and may run more than once. */
    interface Builder<T> {
        /** Lets profiles and messages hold one of the game's own types. */
        <V> Builder<T> serializer(Class<V> type, Serializer<V> serializer);

        /**
         * Stores ordinary classes by their fields, and honours Jackson's annotations. An update's function then gets a copy of its
         * own, which it may change and return.
         */
        Builder<T> plainClasses();

        /** Honours {@code @JsonProperty}, {@code @JsonAlias} and {@code @JsonIgnore} on records and enums. The old names keep loading. */
        Builder<T> jacksonAnnotations();

        /** What a stored constant or kind loads as, if that enum or sealed type no longer has it. The next save replaces it. */
        <V> Builder<T> fallback(Class<V> type, V value);

        /** Leaves an element with an unknown constant or kind out of its collection or optional, and keeps it in storage. */
        Builder<T> setAsideUnknown();

        /** Fills missing fields of this record class where the template has no counterpart, such as in a list. */
        Builder<T> defaults(Record example);

        /** The same for a plain class, or one of Kotlin. */
        Builder<T> defaults(Object example);

        /**
         * Throws to refuse a change, which then has no effect. It is asked at once by each update, trade, gift, message and
         * edit, so it must be quick. It is not asked about stored data, and so locks nobody out.
         */
        Builder<T> check(Consumer<T> check);

        /**
         * Throws to refuse a value that is loaded, saved, or made by a trade, a gift, a message or an edit. Unlike with
         * {@link #check}, an update may pass through such a value. Until it is mended, the newest valid one is saved.
         */
        Builder<T> validator(Consumer<T> validator);

        /** Adds the next migration. Never remove or reorder them: data records how many it has been through. */
        Builder<T> migration(UnaryOperator<Json> step);

        /** Adds a migration whose result older servers can still use; they keep the fields that they do not know. */
        Builder<T> compatibleMigration(UnaryOperator<Json> step);

        /** For tools: opens data whatever migrations it has been through, and leaves that count as it is. */
        Builder<T> acceptAnyMigrations();

        /**
         * Looks for a key that was never saved here in the game's old storage. It runs on a worker and may block. If it
         * throws, the open fails. It is not asked about a key that was erased.
         */
        Builder<T> onFirstJoin(Function<String, Optional<T>> loadByKey);

        /** Handles the messages and purchases of one type. If it throws, the message stays pending. */
        <M> Builder<T> onMessage(String type, Class<M> payload, BiFunction<T, M, T> handler);

        /** How many messages may be pending for one key. Default 10,000. */
        Builder<T> mailboxLimit(int messages);

        /**
         * Copies a number to a leaderboard, under the profile's key and scope, in the same atomic write as each save. Erasing
         * the profile removes the entry. If the function throws, the score stays as it was.
         */
        Builder<T> mirror(String leaderboard, ToLongFunction<T> score);

        /** Keeps the last few versions, the last of each hour, and the last of each day, and none for minutes or logouts. */
        Builder<T> history(int recent, Duration hourlyFor, Duration dailyFor);

        /**
         * Also keeps a profile's last version of each minute and of each session, for {@code minutelyFor}. Default 5, 2 days, 1 day,
         * 30 days.
         */
        Builder<T> history(int recent, Duration minutelyFor, Duration hourlyFor, Duration dailyFor);

        /** Opens the newest intact version when the current one is damaged, and reports what was skipped. */
        Builder<T> fallBackOnDamage();

        /**
         * Checks the type and the template.
         *
         * @throws IllegalArgumentException for a type that cannot be stored, or contradictory settings
         */
        ProfileType<T> build();
    }
}
