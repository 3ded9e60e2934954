package dev.savetick.threads;

import static dev.savetick.threads.LiveServer.WAIT;
import static dev.savetick.threads.LiveServer.until;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.savetick.CloseReport;
import dev.savetick.IfLocked;
import dev.savetick.Message;
import dev.savetick.OpenOptions;
import dev.savetick.ProfileType;
import dev.savetick.Profiles;
import dev.savetick.Savetick;
import dev.savetick.Session;
import dev.savetick.Statistics;
import dev.savetick.Ticket;
import dev.savetick.data.Json;
import dev.savetick.data.Serializer;
import dev.savetick.internal.jobs.store.Store;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Game code that is slow, or never returns, on real threads. */
class SlowCodeTest {
    record Hero(long coins, Locale tag) {
        Hero plus(long amount) {
            return new Hero(coins + amount, tag);
        }
    }

    private static final Locale STICKY = Locale.CANADA;

    @TempDir
    Path folder;

    private final Store store = LiveServer.newStore();
    private LiveServer server;

    @BeforeEach
    void start() {
        server = new LiveServer(store, folder, builder -> {});
    }

    @AfterEach
    void stop() {
        server.close();
    }

    private ProfileType.Builder<Hero> type() {
        return ProfileType.builder("heroes", Hero.class, new Hero(0, Locale.ROOT))
                .serializer(
                        Locale.class,
                        Serializer.of(
                                tag -> {
                                    if (tag.equals(STICKY)) {
                                        server.hang();
                                    }
                                    return Json.of(tag.toLanguageTag());
                                },
                                json -> Locale.forLanguageTag(json.asText())));
    }

    private Hero stored(String key) {
        try (LiveServer reader = new LiveServer(store, folder, builder -> {})) {
            return reader.engine
                    .profiles(type().build())
                    .key(key)
                    .view()
                    .await(WAIT)
                    .orElseThrow()
                    .data();
        }
    }

    @Test
    void hooksRunSideBySideAndDelayNobodyWhoNeedsNone() {
        CountDownLatch together = new CountDownLatch(60);
        Profiles<Hero> plain = server.engine.profiles(type().build());
        plain.open("veteran").opened().await(WAIT).release().await(WAIT);
        Profiles<Hero> heroes = server.engine.profiles(type().onFirstJoin(key -> {
                    together.countDown();
                    server.hang();
                    return Optional.empty();
                })
                .build());

        IntStream.range(0, 1000).forEach(heroes::open);
        until(() -> together.getCount() == 0);

        heroes.open("veteran").opened().await(WAIT).release().await(WAIT);
        assertThat(Thread.getAllStackTraces().keySet())
                .filteredOn(it -> it.getName().equals("savetick-worker"))
                .hasSizeLessThan(400);
    }

    @Test
    void aTimedOutOpenGivesItsLockBackAndNamesWhatItWaitedFor() {
        Profiles<Hero> heroes = server.engine.profiles(type().onFirstJoin(key -> {
                    server.hang();
                    return Optional.empty();
                })
                .build());
        Session<Hero> session = heroes.key("p").open(OpenOptions.defaults().timeout(Duration.ofMinutes(1)));
        until(() -> session.status().contains("first-join hook"));

        server.hurryUntil(() -> !session.opened().isPending());

        assertThat(session.opened().failure().orElseThrow()).hasMessageContainingAll("timed out", "first-join hook");
        session.release().await(WAIT);
        try (LiveServer other = new LiveServer(store, folder, builder -> {})) {
            other.engine
                    .profiles(type().build())
                    .key("p")
                    .open(OpenOptions.defaults().ifLocked(IfLocked.FAIL))
                    .opened()
                    .await(WAIT);
        }
    }

    @Test
    void whatAnInterruptedCallbackReturnsIsNotBelieved() {
        Profiles<Hero> heroes = server.engine.profiles(type().onMessage("wait", Long.class, (hero, coins) -> {
                    while (!Thread.interrupted()) {
                        LockSupport.park();
                    }
                    return hero.plus(coins);
                })
                .build());
        heroes.key("p").send(Message.of("wait", 5L)).await(WAIT);
        Session<Hero> session = heroes.open("p");

        server.hurryUntil(session::isOpen);

        assertThat(session.data().coins()).isZero();
        until(() -> server.told.stream()
                .anyMatch(line -> line.contains("stays pending") && line.contains("did not return in time")));
    }

    @Test
    void aSerialiserThatHangsIsLeftBehindAndAMendedValueIsSaved() {
        Session<Hero> session =
                server.engine.profiles(type().build()).open("p").opened().await(WAIT);
        session.update(hero -> new Hero(1, STICKY));
        Ticket<Void> save = session.save();
        until(() -> session.status().contains("serialiser of Locale"));
        session.update(hero -> new Hero(2, Locale.ROOT));

        server.hurryUntil(() -> !save.isPending());

        assertThat(save.failure().orElseThrow()).hasMessageContaining("did not return in time");
        session.release().await(WAIT);
        assertThat(stored("p").coins()).isEqualTo(2);
    }

    @Test
    void anUpdateThatHangsDoesNotKeepThePlayerFromAnotherServer() {
        Profiles<Hero> heroes = server.engine.profiles(type().build());
        Session<Hero> first = heroes.open("p").opened().await(WAIT);
        first.update(hero -> hero.plus(5));
        CountDownLatch inside = new CountDownLatch(1);
        server.inBackground(() -> first.update(hero -> {
            inside.countDown();
            server.hang();
            return hero;
        }));
        until(() -> inside.getCount() == 0);

        Session<Hero> second = heroes.open("p");
        server.hurryUntil(second::isOpen);

        assertThat(second.data().coins()).isEqualTo(5);
    }

    @Test
    void aGameThatUpdatesUnderItsOwnLockDoesNotDeadlockWithTheTick() {
        Profiles<Hero> heroes = server.engine.profiles(type().build());
        Session<Hero> session = heroes.open("p").opened().await(WAIT);
        Object inventory = new Object();
        AtomicInteger waiting = new AtomicInteger();
        UnaryOperator<Hero> needsInventory = hero -> {
            waiting.incrementAndGet();
            synchronized (inventory) {
                return hero.plus(100);
            }
        };
        session.beforeRelease(needsInventory);
        Ticket<Void> gift;
        synchronized (inventory) {
            gift = session.gift(heroes.key("friend"), Message.of("coins", 1L), needsInventory);
            until(() -> waiting.get() == 1);
            session.update(hero -> hero.plus(1));
        }
        assertThatThrownBy(() -> gift.await(WAIT)).hasMessageContaining("while an update waited");
        Session<Hero> next;
        synchronized (inventory) {
            next = heroes.open("p");
            until(() -> waiting.get() == 2);
            assertThat(session.tryUpdate(hero -> hero.plus(1))).isFalse();
        }

        assertThat(next.opened().await(WAIT).data().coins()).isEqualTo(101);
    }

    @Test
    void aCloseSavesOrKeepsEveryoneElseWhileLastFunctionsAndSerialisersHang() {
        Profiles<Hero> heroes = server.engine.profiles(type().build());
        List<Session<Hero>> sessions = IntStream.range(0, 4)
                .mapToObj(key -> heroes.open(key).opened().await(WAIT))
                .toList();
        sessions.forEach(session -> session.update(hero -> hero.plus(1)));
        server.engine.saveAll().await(WAIT);
        sessions.get(0).beforeRelease(hero -> {
            server.hang();
            return hero;
        });
        sessions.get(1).beforeRelease(hero -> new Hero(9, STICKY));
        sessions.get(2).beforeRelease(hero -> hero.plus(1));

        CloseReport report = server.engine.close(Duration.ofSeconds(2));

        assertThat(report.unsaved()).extracting(CloseReport.UnsavedProfile::key).containsExactlyInAnyOrder("0", "1");
        assertThat(IntStream.range(0, 4).mapToObj(key -> stored("" + key).coins()))
                .containsExactly(1L, 1L, 2L, 1L);
    }

    @Test
    void aCloseOnTheTickingThreadRunsTheCallbacksThereAndInterruptsOneThatHangs() {
        Savetick engine = Savetick.builder().inMemory().build();
        Profiles<Hero> heroes = engine.profiles(type().build());
        List<Session<Hero>> sessions = List.of(heroes.open("hangs"), heroes.open("sound"));
        until(() -> engine.tick() != null && sessions.stream().allMatch(Session::isOpen));
        Thread game = Thread.currentThread();
        sessions.get(0).beforeRelease(hero -> {
            while (!Thread.currentThread().isInterrupted()) {
                LockSupport.park();
            }
            throw new IllegalStateException("interrupted");
        });
        sessions.get(1).beforeRelease(hero -> hero.plus(Thread.currentThread() == game ? 1 : -1));

        assertThat(engine.close(Duration.ofSeconds(2)).unsaved())
                .extracting(CloseReport.UnsavedProfile::key)
                .containsExactly("hangs");

        assertThat(sessions.get(1).lastSaved().orElseThrow().coins()).isEqualTo(1);
        assertThat(Thread.interrupted()).isFalse();
    }

    @Test
    void aStackOverflowInAnyCallLeavesTheEngineWhole() {
        Profiles<Hero> heroes = server.engine.profiles(
                type().onMessage("coins", Long.class, Hero::plus).build());
        Session<Hero> ann = heroes.open("ann").opened().await(WAIT);
        Session<Hero> bob = heroes.open("bob").opened().await(WAIT);
        List<Runnable> calls = List.of(
                () -> heroes.key("cat").send(Message.of("coins", 1L)),
                () -> heroes.open("dan").release(),
                () -> ann.update(hero -> hero.plus(0)),
                ann::save,
                () -> ann.gift(bob.profile(), Message.of("coins", 1L), hero -> hero.plus(-1)),
                () -> server.engine.trade(List.of(ann, bob), trade -> {
                    trade.update(ann, hero -> hero.plus(-1));
                    trade.update(bob, hero -> hero.plus(1));
                }));

        calls.forEach(Runnable::run);
        for (Runnable call : calls) {
            Thread small = new Thread(null, () -> atEveryDepth(call), "overflowing", 256 << 10);
            small.start();
            until(() -> !small.isAlive());
        }

        until(() -> ann.data().coins() + bob.data().coins() == 0
                && server.engine.statistics().backlog(Statistics.Backlog.CALLS) == 0);
        server.engine.saveAll().await(WAIT);
        assertThat(server.engine.close(WAIT).isClean()).isTrue();
    }

    /** Overflows, and then tries the call in each frame on the way back until it has gone through ten times. */
    @SuppressWarnings("InfiniteRecursion") // That is the point.
    private static int atEveryDepth(Runnable call) {
        int done;
        try {
            done = atEveryDepth(call);
        } catch (StackOverflowError bottom) {
            done = 0;
        }
        try {
            if (done < 10) {
                call.run();
                done++;
            }
        } catch (StackOverflowError noRoom) {
            // The next frame up has more.
        }
        return done;
    }

    @Test
    void aCallbackThatNeverReturnsCostsWhatOneThatThrowsWould() {
        Profiles<Hero> heroes = server.engine.profiles(type().mirror("rich", hero -> {
                    if (hero.coins() == 5) {
                        server.hang();
                    }
                    return 0;
                })
                .onMessage("coins", Long.class, (hero, coins) -> {
                    if (coins == 0) {
                        server.hang();
                    }
                    return hero.plus(coins);
                })
                .build());
        LongStream.of(1, 0, 2)
                .forEach(coins ->
                        heroes.key("p").send(Message.of("coins", coins)).await(WAIT));
        Session<Hero> session = heroes.key("p").open(OpenOptions.defaults().timeout(Duration.ofMinutes(10)));
        server.hurryUntil(session::isOpen);
        assertThat(session.data().coins()).isEqualTo(3);

        session.update(hero -> hero.plus(2));
        session.update(hero -> new Hero(9, STICKY));
        Ticket<Void> released = session.release();
        server.hurryUntil(() -> !released.isPending());
        assertThat(stored("p").coins()).isEqualTo(5);
    }

    @Test
    void aCloseRunsALastFunctionOnTheCallerOnceOneNeedsTheCallersLock() {
        Profiles<Hero> heroes = server.engine.profiles(type().build());
        ReentrantLock world = new ReentrantLock();
        heroes.open("hangs").opened().await(WAIT).beforeRelease(hero -> {
            server.hang();
            return hero;
        });
        Stream.of("ann", "bob")
                .forEach(key -> heroes.open(key).opened().await(WAIT).beforeRelease(hero -> {
                    world.lock();
                    try {
                        return hero.plus(777);
                    } finally {
                        world.unlock();
                    }
                }));
        world.lock();
        try {
            assertThat(server.engine.close(Duration.ofSeconds(3)).unsaved())
                    .extracting(CloseReport.UnsavedProfile::key)
                    .containsExactly("hangs");
        } finally {
            world.unlock();
        }
        assertThat(List.of(stored("ann").coins(), stored("bob").coins())).containsOnly(777L);
    }

    @Test
    void theEnginesOwnTickerGoesOnSavingWhileAListenerHangs() {
        try (Savetick engine =
                Savetick.builder().inMemory().tickEvery(Duration.ofMillis(5)).build()) {
            Profiles<Hero> heroes = engine.profiles(type().build());
            Session<Hero> ann = heroes.open("ann").opened().await(WAIT);
            Session<Hero> bob = heroes.open("bob").opened().await(WAIT);
            CountDownLatch stuck = new CountDownLatch(1);
            ann.onChange((before, after) -> {
                stuck.countDown();
                server.hang();
            });
            ann.update(hero -> hero.plus(1));
            until(() -> stuck.getCount() == 0);
            bob.update(hero -> hero.plus(2));
            bob.save().await(WAIT);
            assertThat(bob.lastSaved().orElseThrow().coins()).isEqualTo(2);
        }
    }

    @Test
    void aCloseTakesTheLastCopiesOnItsCallerIfThatOwnsThemOrAFunctionFailsElsewhere() {
        Profiles<Hero> heroes = server.engine.profiles(type().build());
        Thread game = Thread.currentThread();
        long[] purse = {0};
        heroes.open("ann")
                .opened()
                .await(WAIT)
                .bind(
                        hero -> new Hero(purse[0], hero.tag),
                        hero -> purse[0] = hero.coins,
                        dropped -> {},
                        () -> Thread.currentThread() == game);
        heroes.open("bob")
                .opened()
                .await(WAIT)
                .beforeRelease(hero -> Thread.currentThread() == game ? hero.plus(7) : null);
        purse[0] = 7;

        assertThat(server.engine.close(WAIT).isClean()).isTrue();
        assertThat(List.of(stored("ann").coins(), stored("bob").coins())).containsOnly(7L);
    }
}
