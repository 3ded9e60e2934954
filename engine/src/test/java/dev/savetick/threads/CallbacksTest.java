package dev.savetick.threads;

import static dev.savetick.threads.LiveServer.WAIT;
import static dev.savetick.threads.LiveServer.until;
import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.Budget;
import dev.savetick.Message;
import dev.savetick.ProfileType;
import dev.savetick.Profiles;
import dev.savetick.Savetick;
import dev.savetick.Session;
import dev.savetick.Ticket;
import dev.savetick.data.Json;
import dev.savetick.data.Serializer;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.shared.SharedData;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every callback of the API, with every fault. A bystander loses nothing, the host is told, and the engine closes. */
class CallbacksTest {
    private static final String VICTIM = "victim";

    enum Fault {
        THROWS_ONCE,
        THROWS_ALWAYS,
        ERROR,
        HANGS,
        INTERRUPTS,
        REENTERS
    }

    enum Callback {
        SERIALISER_WRITES,
        SERIALISER_READS,
        VALIDATOR,
        CHECK,
        MIGRATION,
        FIRST_JOIN,
        HANDLER,
        MIRROR,
        DOCUMENT_UPDATE,
        MAP_UPDATE,
        UPDATE,
        TRADE,
        PROGRESS,
        // From here on they run on the thread that ticks, and stop it by hanging.
        GIFT,
        BEFORE_RELEASE,
        ON_CHANGE,
        ON_END,
        RESOURCE,
        EVENT_LISTENER,
        FUTURE,
        PLAYER_COUNT
    }

    record Hero(long coins, Locale tag) {
        boolean isVictim() {
            return tag.getLanguage().equals(VICTIM);
        }

        Hero plus(long amount) {
            return new Hero(coins + amount, tag);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aFaultHarmsOnlyItsOwnKey(Fault fault, @TempDir Path folder) throws Exception {
        // Side by side, since most of the time goes into waiting.
        ExecutorService threads = Executors.newCachedThreadPool();
        Map<Callback, Future<?>> runs = new EnumMap<>(Callback.class);
        for (Callback callback : Callback.values()) {
            runs.put(callback, threads.submit(() -> new Game(callback, fault, folder.resolve(callback.name())).play()));
        }
        threads.shutdown();
        runs.forEach((callback, run) -> assertThat(run).as("%s", callback).succeedsWithin(WAIT.multipliedBy(2)));
    }

    private static final class Game {
        private final Callback faulty;
        private final Fault fault;
        private final Path folder;
        private final Store store = LiveServer.newStore();
        private final AtomicInteger faults = new AtomicInteger();
        private volatile boolean armed;
        private LiveServer server;
        private Session<Hero> partner;

        Game(Callback faulty, Fault fault, Path folder) {
            this.faulty = faulty;
            this.fault = fault;
            this.folder = folder;
        }

        void play() {
            try (LiveServer before = new LiveServer(store, folder, builder -> {})) {
                Session<Hero> victim = before.engine
                        .profiles(plainType().build())
                        .open(VICTIM)
                        .opened()
                        .await(WAIT);
                victim.update(hero -> new Hero(0, Locale.forLanguageTag(VICTIM)));
                victim.release().await(WAIT);
            }
            try (LiveServer running = new LiveServer(store, folder, this::configure)) {
                server = running;
                Profiles<Hero> heroes = server.engine.profiles(type());
                partner = heroes.open("partner").opened().await(WAIT);
                Session<Hero> bystander = heroes.open("bystander").opened().await(WAIT);
                armed = true;
                Thread victim = server.inBackground(() -> useEveryCallback(heroes));
                until(() -> faults.get() > 0);

                bystander.update(hero -> hero.plus(5));
                if (fault != Fault.HANGS || faulty.compareTo(Callback.GIFT) < 0) {
                    bystander.save().await(WAIT);
                    heroes.open("newcomer").opened().await(WAIT).release().await(WAIT);
                }
                if (fault != Fault.HANGS) {
                    until(() -> !victim.isAlive());
                }
                if (EnumSet.of(Fault.THROWS_ONCE, Fault.THROWS_ALWAYS, Fault.ERROR)
                        .contains(fault)) {
                    until(() -> server.told.stream().anyMatch(line -> line.contains("the game's bug")));
                }
                server.engine.close(Duration.ofSeconds(1));
            }
            try (LiveServer after = new LiveServer(store, folder, builder -> {})) {
                assertThat(after.engine
                                .profiles(plainType().acceptAnyMigrations().build())
                                .key("bystander")
                                .view()
                                .await(WAIT)
                                .orElseThrow()
                                .data()
                                .coins())
                        .isEqualTo(5);
            }
        }

        private void useEveryCallback(Profiles<Hero> heroes) {
            heroes.open("new victim").opened().await(WAIT);
            Session<Hero> victim = heroes.open(VICTIM).opened().await(WAIT);
            victim.onChange((before, after) -> pass(Callback.ON_CHANGE, true, 0));
            victim.onEnd(reason -> pass(Callback.ON_END, true, 0));
            victim.resources().add(() -> pass(Callback.RESOURCE, true, 0));
            victim.beforeRelease(hero -> pass(Callback.BEFORE_RELEASE, true, hero));
            victim.update(hero -> pass(Callback.UPDATE, true, hero.plus(1)));
            Ticket<Void> saved = victim.save();
            saved.toFuture().thenRun(() -> pass(Callback.FUTURE, true, 0)).exceptionally(thrown -> {
                server.told.add(thrown.toString());
                return null;
            });
            saved.await(WAIT);
            server.engine
                    .trade(List.of(victim, partner), trade -> pass(Callback.TRADE, true, 0))
                    .await(WAIT);
            victim.gift(partner.profile(), Message.of("coins", 1L), hero -> pass(Callback.GIFT, true, hero.plus(-1)))
                    .await(WAIT);
            victim.profile().send(Message.of("coins", 1L)).await(WAIT);
            until(() -> victim.data().coins() == 1 || faults.get() > 0);
            SharedData shared = server.engine.shared();
            shared.documents("totals", Long.class)
                    .key(VICTIM)
                    .update(old -> pass(Callback.DOCUMENT_UPDATE, true, old))
                    .await(WAIT);
            shared.map("totals", Long.class)
                    .update(VICTIM, WAIT, old -> pass(Callback.MAP_UPDATE, true, old))
                    .await(WAIT);
            server.engine.admin().verify((keys, bytes) -> pass(Callback.PROGRESS, true, 0));
            // A hand-over, so that the last function runs on the thread that ticks.
            heroes.open(VICTIM).opened().await(WAIT);
        }

        private void configure(Savetick.Builder builder) {
            builder.onEvent(
                    event -> pass(Callback.EVENT_LISTENER, event.message().contains(VICTIM), 0));
            if (faulty == Callback.PLAYER_COUNT) {
                builder.budget(Budget.perMinute(1_000_000).perPlayer(1, () -> pass(Callback.PLAYER_COUNT, true, 1)));
            }
        }

        private ProfileType.Builder<Hero> plainType() {
            return ProfileType.builder("heroes", Hero.class, new Hero(0, Locale.ROOT))
                    .serializer(
                            Locale.class,
                            Serializer.of(
                                    tag -> pass(
                                            Callback.SERIALISER_WRITES,
                                            tag.getLanguage().equals(VICTIM),
                                            Json.of(tag.toLanguageTag())),
                                    json -> pass(
                                            Callback.SERIALISER_READS,
                                            json.asText().equals(VICTIM),
                                            Locale.forLanguageTag(json.asText()))));
        }

        private ProfileType<Hero> type() {
            return plainType()
                    .validator(hero -> pass(Callback.VALIDATOR, hero.isVictim(), 0))
                    .check(hero -> pass(Callback.CHECK, hero.isVictim(), 0))
                    .migration(json -> pass(Callback.MIGRATION, true, json))
                    .onFirstJoin(key -> pass(Callback.FIRST_JOIN, key.contains(VICTIM), Optional.empty()))
                    .onMessage(
                            "coins",
                            Long.class,
                            (hero, coins) -> pass(Callback.HANDLER, hero.isVictim(), hero.plus(coins)))
                    .mirror("coins", hero -> pass(Callback.MIRROR, hero.isVictim(), hero.coins()))
                    .build();
        }

        /** Returns the result, unless the fault strikes here. */
        private <R> R pass(Callback callback, boolean forVictim, R result) {
            if (armed && forVictim && callback == faulty && !server.isOver()) {
                strike(faults.incrementAndGet());
            }
            return result;
        }

        private void strike(int count) {
            switch (fault) {
                case THROWS_ONCE, THROWS_ALWAYS -> {
                    if (count == 1 || fault == Fault.THROWS_ALWAYS) {
                        throw new IllegalStateException("the game's bug");
                    }
                }
                case ERROR -> throw new OutOfMemoryError("the game's bug");
                case HANGS -> server.hang();
                case INTERRUPTS -> Thread.currentThread().interrupt();
                case REENTERS -> {
                    if (count <= 3) {
                        partner.profile().send(Message.of("coins", 1L));
                        partner.tryUpdate(hero -> hero.plus(1));
                        server.engine.saveAll();
                    }
                }
            }
        }
    }
}
