package dev.savetick.threads;

import static dev.savetick.threads.LiveServer.WAIT;
import static dev.savetick.threads.LiveServer.until;
import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.Message;
import dev.savetick.Profile;
import dev.savetick.ProfileType;
import dev.savetick.Profiles;
import dev.savetick.Savetick;
import dev.savetick.SavetickException;
import dev.savetick.Session;
import dev.savetick.internal.jobs.store.Store;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real threads play a seeded game that is full of mistakes, on two servers. Every coin must be accounted for. */
class FaultyGameStressTest {
    private static final int KEYS = 6;

    record Purse(long coins, List<String> notes) {
        Purse plus(long amount) {
            return new Purse(coins + amount, notes);
        }
    }

    private final AtomicLong earned = new AtomicLong();
    private final AtomicLong gifts = new AtomicLong();
    private final AtomicLong callbacks = new AtomicLong();
    private final ProfileType<Purse> type = ProfileType.builder("purses", Purse.class, new Purse(100, List.of()))
            .check(purse -> Objects.checkIndex(purse.coins(), Long.MAX_VALUE))
            .onMessage("coins", Long.class, Purse::plus)
            .mirror("coins", purse -> misbehave(purse.coins()))
            .build();

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void nothingIsLostOrDoubled(long seed, @TempDir Path folder) {
        Store store = LiveServer.newStore();
        Consumer<Savetick.Builder> listens =
                builder -> builder.pollInterval(Duration.ofMillis(5)).onEvent(event -> misbehave(0));
        try (LiveServer a = new LiveServer(store, folder, listens);
                LiveServer b = new LiveServer(store, folder, listens)) {
            SplittableRandom seeds = new SplittableRandom(seed);
            List<Thread> players = Stream.generate(seeds::split)
                    .limit(4)
                    .map(random -> a.inBackground(() -> {
                        for (int move = 0; move < 5000 || gifts.get() < 100; move++) {
                            move((random.nextInt(10) == 0 ? b : a).engine, random);
                        }
                    }))
                    .toList();
            until(() -> players.stream().noneMatch(Thread::isAlive));

            assertThat(List.of(a, b))
                    .allSatisfy(server ->
                            assertThat(server.engine.close(WAIT).unsaved()).isEmpty());
            assertThat(a.told).noneMatch(line -> line.startsWith("java.") || line.startsWith("dev."));
        }
        try (LiveServer reader = new LiveServer(store, folder, builder -> {})) {
            Profiles<Purse> purses = reader.engine.profiles(type);
            assertThat(IntStream.range(0, KEYS)
                            .mapToLong(key ->
                                    purses.open(key).opened().await(WAIT).data().coins())
                            .sum())
                    .isEqualTo(100 * KEYS + earned.get());
        }
    }

    private void move(Savetick engine, SplittableRandom random) {
        Profiles<Purse> purses = engine.profiles(type);
        Profile<Purse> profile = purses.key(random.nextInt(KEYS));
        Profile<Purse> other = purses.key(random.nextInt(KEYS));
        Session<Purse> from = profile.session().orElse(null);
        Session<Purse> to = other.session().orElse(null);
        int choice = random.nextInt(300);
        long amount = random.nextInt(150);
        if (from == null) {
            if (choice < 6) {
                Session<Purse> session = profile.open();
                session.beforeRelease(purse -> misbehave(purse.plus(0)));
                session.onChange((before, after) -> misbehave(0));
                until(() -> !session.opened().isPending());
            }
        } else if (choice == 0) {
            from.release();
        } else if (choice < 20) {
            from.save();
        } else if (choice < 50) {
            from.gift(other, Message.of("coins", amount), purse -> {
                gifts.incrementAndGet();
                return misbehave(purse.plus(-amount));
            });
        } else if (choice < 180) {
            earn(from, choice % 3 == 0 ? -amount : 10);
        } else if (to != null && to != from) {
            engine.trade(List.of(from, to), trade -> {
                trade.update(from, purse -> purse.plus(-amount));
                trade.update(to, purse -> misbehave(purse.plus(amount)));
            });
        }
        Thread.interrupted();
    }

    private void earn(Session<Purse> session, long amount) {
        List<String> notes = new ArrayList<>();
        try {
            earned.addAndGet(
                    session.tryUpdate(purse -> misbehave(new Purse(purse.coins() + amount, notes))) ? amount : 0);
        } catch (SavetickException | ArithmeticException | NoClassDefFoundError refused) {
            // It changed nothing.
        }
        notes.add("added too late");
    }

    private <R> R misbehave(R result) {
        switch ((int) (callbacks.incrementAndGet() % 97)) {
            case 0 -> throw new ArithmeticException("the game's bug");
            case 20 -> throw new NoClassDefFoundError("the game's bug");
            case 40 -> Thread.currentThread().interrupt();
            case 60 -> LockSupport.parkNanos(2_000_000);
            default -> {}
        }
        return result;
    }
}
