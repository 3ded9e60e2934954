package dev.savetick.internal.simulator.hosts;

import dev.savetick.Budget;
import dev.savetick.Message;
import dev.savetick.ProfileType;
import dev.savetick.Savetick;
import dev.savetick.Session;
import dev.savetick.admin.ImportOptions;
import dev.savetick.data.Edit;
import dev.savetick.data.Json;
import dev.savetick.shared.SortKey;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedSet;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;

/** Calls that the docs rule out. Each must be refused at the call, with a message that names the cause. */
final class Mistakes {
    private static final Duration LIFE = Duration.ofDays(1);

    /** {@code cause} is a part of the message. The call gets an engine and one of its open sessions. */
    record Mistake(String cause, BiConsumer<Savetick, Session<Json>> call) {}

    @SuppressWarnings("ArrayRecordComponent") // That is the mistake.
    public record WithArray(byte[] bytes) {}

    public record WithMutableList(ArrayList<String> items) {}

    public record WithObject(Object anything) {}

    public record WithBuilder(StringBuilder text) {}

    public record WithTwoOptionals(Optional<Optional<String>> twice) {}

    public record WithRecordKeys(Map<Plain, String> map) {}

    public record WithUnsortable(SortedSet<Plain> set) {}

    public record Plain(long number) {}

    static final List<Mistake> ALL = List.of(
            type("array", WithArray.class, new WithArray(new byte[0])),
            type("mutable", WithMutableList.class, new WithMutableList(new ArrayList<>())),
            type("exact type", WithObject.class, new WithObject("")),
            type("Serializer", WithBuilder.class, new WithBuilder(new StringBuilder())),
            type("optional", WithTwoOptionals.class, new WithTwoOptionals(Optional.empty())),
            type("key", WithRecordKeys.class, new WithRecordKeys(Map.of())),
            type("Comparable", WithUnsortable.class, new WithUnsortable(Collections.emptySortedSet())),
            plain("template", it -> it.validator(value -> Objects.checkIndex(value.number, 0))),
            plain(
                    "handler",
                    it -> it.onMessage("m", Long.class, (value, n) -> value)
                            .onMessage("m", Long.class, (value, n) -> value)),
            plain("board", it -> it.mirror("b", Plain::number).mirror("b", Plain::number)),
            plain("examples", it -> it.defaults(new Plain(1)).defaults(new Plain(2))),
            plain("recent versions", it -> it.history(0, LIFE, LIFE)),
            alone("slash", () -> Edit.remove("coins")),
            alone("tilde", () -> Edit.remove("/a~b")),
            alone("whole value", () -> Edit.remove("")),
            alone("deeper", () -> Edit.remove("/a".repeat(200))),
            alone(
                    "An edit is",
                    () -> Edit.fromJson(Json.object().set("/op", "move").set("/path", "/a"))),
            alone("An edit is", () -> Edit.fromJson(Json.array())),
            alone("a number", () -> Edit.fromJson(Json.parse("{\"op\":\"add\",\"path\":\"/a\",\"value\":\"1\"}"))),
            alone("Invalid JSON", () -> Json.parse("{\"a\":}")),
            alone("more text", () -> Json.parse("1 2")),
            alone("ends", () -> Json.parse("")),
            alone("twice", () -> Json.parse("[{\"a\":1,\"a\":2}]")),
            alone("exponent", () -> Json.parse("1e99999999999")),
            alone("an object", () -> Json.of(1).members()),
            alone("an array", () -> Json.of(true).elements()),
            alone("a number", () -> Json.of("1").asDouble()),
            alone("NaN", () -> SortKey.of(Double.NaN)),
            alone("reserved", () -> Message.of("savetick:mine", 1)),
            alone(
                    "migrations",
                    () -> ImportOptions.of(ImportOptions.Format.LAPIS).migrations(1)),
            alone("lease", () -> Savetick.builder().lease(Duration.ofMillis(1))),
            alone("tick", () -> Savetick.builder().maxTickTime(LIFE)),
            alone("workers", () -> Savetick.builder().workers(0)),
            alone("already chosen", () -> Savetick.builder().inMemory().inMemory()),
            alone("No database", () -> Savetick.builder().build()),
            alone("too long", () -> Savetick.builder().pollInterval(LIFE).build()),
            alone(
                    "half of the budget",
                    () -> Savetick.builder().budget(Budget.perMinute(60)).build()),
            new Mistake(
                    "empty", (engine, session) -> engine.profiles(Hosts.TYPE).open("")),
            new Mistake(
                    "longer", (engine, session) -> engine.profiles(Hosts.TYPE).open("k".repeat(513))),
            new Mistake(
                    "surrogate",
                    (engine, session) -> engine.profiles(Hosts.TYPE).open("\ud800")),
            new Mistake("already holds", (engine, session) -> {
                engine.profiles("plain", Plain.class, new Plain(0));
                engine.profiles("plain", Long.class, 0L);
            }),
            new Mistake(
                    "no mirrors",
                    (engine, session) -> engine.shared()
                            .documents(ProfileType.builder("d", Plain.class, new Plain(0))
                                    .fallBackOnDamage()
                                    .build())),
            new Mistake(
                    "least",
                    (engine, session) -> engine.shared().leaderboard("b").top(1, 2, 1)),
            new Mistake(
                    "time to live",
                    (engine, session) -> engine.shared().map("m", Long.class).set("k", 1L, Duration.ZERO)),
            new Mistake(
                    "before it starts",
                    (engine, session) -> session.profile().history().list(Instant.MAX, Instant.MIN)),
            new Mistake("thread that ticks", (engine, session) -> engine.admin().servers()),
            new Mistake(
                    "thread that ticks",
                    (engine, session) -> session.profile().view().await(LIFE)),
            new Mistake("pending", (engine, session) -> session.profile().view().value()),
            new Mistake("function", (engine, session) -> session.update(value -> session.update(same -> same))),
            new Mistake("2 to 64", (engine, session) -> engine.trade(List.of(session), trade -> {})),
            new Mistake(
                    "id",
                    (engine, session) ->
                            session.gift(session.profile(), Message.of("m", 1).withId("mine"), it -> it)),
            new Mistake("loading", (engine, session) -> {
                Session<Json> loading = engine.profiles(Hosts.TYPE).open(-1);
                try {
                    loading.data();
                } finally {
                    loading.release();
                }
            }));

    private Mistakes() {}

    private static Mistake alone(String cause, Runnable call) {
        return new Mistake(cause, (engine, session) -> call.run());
    }

    private static <T> Mistake type(String cause, Class<T> type, T template) {
        return alone(cause, () -> ProfileType.builder("refused", type, template).build());
    }

    private static Mistake plain(String cause, UnaryOperator<ProfileType.Builder<Plain>> setUp) {
        return alone(
                cause,
                () -> setUp.apply(ProfileType.builder("refused", Plain.class, new Plain(0)))
                        .build());
    }
}
