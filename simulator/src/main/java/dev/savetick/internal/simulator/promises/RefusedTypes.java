package dev.savetick.internal.simulator.promises;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.savetick.ProfileType;
import dev.savetick.data.Json;
import dev.savetick.data.Serializer;
import dev.savetick.internal.simulator.world.Server;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Types that could not be loaded as they were saved. Each must be refused when it is built, or at least bring a warning. */
final class RefusedTypes {
    private static final Serializer<CharSequence> TEXTS = Serializer.of(it -> Json.of(it.toString()), Json::asText);

    static final List<Consumer<Stage>> ROWS = List.of(
            refused("without end", () -> ProfileType.builder(Stage.STORE, Grown.class, new Grown(Optional.empty()))),
            refused("make it sealed", () -> Stage.plain(WithTask.class, new WithTask(Optional.empty()))),
            refused(
                    "call plainClasses()",
                    () -> ProfileType.builder(Stage.STORE, Knight.Thing.class, new Knight.Thing())),
            refused("make it static", () -> Stage.plain(Outer.class, new Outer())),
            refused("under one name", () -> Stage.plain(Shadowing.class, new Shadowing())),
            refused("not a plain record", () -> ProfileType.builder(Stage.STORE, Mixed.class, Mixed.Only.ONE)),
            refused("two records named", () -> Stage.plain(Twins.class, new Left.Twin())),
            refused(
                    "all cover it",
                    () -> ProfileType.builder(Stage.STORE, Worded.class, new Worded(""))
                            .serializer(CharSequence.class, TEXTS)
                            .serializer(
                                    java.io.Serializable.class,
                                    Serializer.of(it -> Json.of(it.toString()), Json::asText))),
            refused(
                    "already has a serializer",
                    () -> worded().serializer(CharSequence.class, TEXTS).serializer(CharSequence.class, TEXTS)),
            refused("is neither", () -> worded().fallback(String.class, "")),
            refused(
                    "already has a fallback",
                    () -> worded().fallback(Mixed.Only.class, Mixed.Only.ONE)
                            .fallback(Mixed.Only.class, Mixed.Only.ONE)),
            refused("example for defaults", () -> worded().defaults("text")),
            refused("migrations", () -> worded().acceptAnyMigrations().migration(it -> it)),
            warned("has no equals", Knight::type),
            warned(
                    "call jacksonAnnotations()",
                    () -> ProfileType.builder(Stage.STORE, Renamed.class, new Renamed(0))
                            .build()),
            warned(
                    "without regard to @JsonFormat",
                    () -> ProfileType.builder(Stage.STORE, Formatted.class, new Formatted(0))
                            .build()));

    record Grown(Optional<Growing<String>> start) {}

    record Growing<T>(Optional<Growing<List<T>>> next) {}

    record WithTask(Optional<Runnable> task) {}

    record Worded(String word) {}

    record Renamed(@JsonProperty("gold") long coins) {}

    record Formatted(
            @JsonFormat(shape = JsonFormat.Shape.STRING) long coins) {}

    static final class Outer {
        long coins;

        @Nullable
        Inner inner;

        final class Inner {
            long worth() {
                return coins;
            }
        }
    }

    static final class Shadowing extends Knight.Thing {
        @JsonProperty("id")
        long number;
    }

    sealed interface Mixed {
        enum Only implements Mixed {
            ONE
        }
    }

    sealed interface Twins permits Left.Twin, Right.Twin {}

    interface Left {
        record Twin() implements Twins {}
    }

    interface Right {
        record Twin() implements Twins {}
    }

    private RefusedTypes() {}

    private static ProfileType.Builder<Worded> worded() {
        return ProfileType.builder(Stage.STORE, Worded.class, new Worded(""));
    }

    private static Consumer<Stage> refused(String cause, Supplier<ProfileType.Builder<?>> builder) {
        return stage -> stage.requireRefused(cause, () -> builder.get().build());
    }

    private static Consumer<Stage> warned(String warning, Supplier<ProfileType<?>> types) {
        return stage -> {
            ProfileType<?> type = types.get();
            Server server = stage.server(type);
            server.profiles(type);
            stage.requireSays(warning, server.log().lines().toString());
        };
    }
}
