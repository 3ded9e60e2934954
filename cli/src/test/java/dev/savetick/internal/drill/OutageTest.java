package dev.savetick.internal.drill;

import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.CloseReport;
import dev.savetick.Event;
import dev.savetick.IfLocked;
import dev.savetick.Message;
import dev.savetick.OpenOptions;
import dev.savetick.ProfileType;
import dev.savetick.Profiles;
import dev.savetick.Savetick;
import dev.savetick.Session;
import dev.savetick.Ticket;
import dev.savetick.internal.drill.system.Relay;
import dev.savetick.internal.drill.system.ServerAddress;
import dev.savetick.internal.drill.system.Waiting;
import dev.savetick.internal.jobs.store.TestDatabases;
import dev.savetick.outcome.Reason;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whole engines on a real PostgreSQL that the relay takes away from them. */
class OutageTest {
    private static final Duration WAIT = Waiting.PATIENCE;
    private static final Duration LEASE = Duration.ofSeconds(4);

    record Wallet(long coins) {}

    private record Server(Savetick engine, Profiles<Wallet> wallets, List<Event> events) {
        Session<Wallet> open(String key) {
            return wallets.open(key).opened().await(WAIT);
        }

        List<Event> heard(Event.Kind kind) {
            return events.stream().filter(event -> event.kind() == kind).toList();
        }

        void awaitEvent(Event.Kind kind) {
            assertThat(Waiting.until(() -> !heard(kind).isEmpty()))
                    .as("%s among %s", kind, events)
                    .isTrue();
        }

        long stored(String key) {
            return wallets.key(key).view().await(WAIT).orElseThrow().data().coins();
        }
    }

    @TempDir
    Path folder;

    private final String url = TestDatabases.postgres();
    private final String prefix = TestDatabases.freshPrefix();
    private final Relay relay = new Relay(() -> ServerAddress.of(url));
    private final List<Server> servers = new ArrayList<>();

    @AfterEach
    void stop() {
        servers.forEach(server -> server.engine().close(Duration.ofMillis(1)));
        relay.close();
    }

    @Test
    void playersKeepPlayingAndNobodyIsRobbedWhenTheDatabaseReturns() {
        Server holder = start("holder");
        Server rival = start("rival");
        Session<Wallet> session = holder.open("ann");
        rival.open("bob");
        Session<Wallet> waiting = rival.wallets()
                .key("ann")
                .open(OpenOptions.defaults().ifLocked(IfLocked.WAIT).timeout(WAIT));
        assertThat(Waiting.until(() -> waiting.status().contains("holder"))).isTrue();

        relay.block();
        holder.awaitEvent(Event.Kind.CRITICAL_ENTERED);
        holder.awaitEvent(Event.Kind.LOCK_IN_DOUBT);
        List<Ticket<Void>> saves =
                IntStream.range(0, 1000).mapToObj(i -> earn(session, 1).save()).toList();
        int attemptsBefore = relay.attempts();
        long began = System.nanoTime();
        Waiting.sleep(LEASE.toMillis());
        double attemptsPerSecond = (relay.attempts() - attemptsBefore) * 1e9 / (System.nanoTime() - began);
        assertThat(attemptsPerSecond).as("retries back off").isBetween(0.1, 50.0);
        assertThat(session.isLockInDoubt()).isTrue();
        assertThat(saves).allMatch(Ticket::isPending);

        relay.unblock();
        saves.forEach(save -> save.await(WAIT));
        holder.awaitEvent(Event.Kind.LOCK_CONFIRMED);
        holder.awaitEvent(Event.Kind.CRITICAL_LEFT);
        assertThat(session.isOpen()).isTrue();
        assertThat(waiting.opened().isPending()).isTrue();
        assertThat(session.metadata().version())
                .as("the waiting saves were merged")
                .isLessThan(10);

        session.release().await(WAIT);
        assertThat(waiting.opened().await(WAIT).data()).isEqualTo(new Wallet(1000));
    }

    @Test
    void theNextStartCommitsTheRecoveryFileExceptWhereTheFenceHasMoved() throws IOException {
        Server first = start("lobby");
        List<Session<Wallet>> sessions =
                Stream.of("ann", "bob", "cat").map(first::open).toList();
        earn(sessions.get(0), 10).save().await(WAIT);

        relay.block();
        Ticket<Void> trade = first.engine().trade(sessions.subList(0, 2), it -> {
            it.update(sessions.get(0), wallet -> new Wallet(wallet.coins() - 3));
            it.update(sessions.get(1), wallet -> new Wallet(wallet.coins() + 3));
        });
        earn(sessions.get(2), 777);
        CloseReport report = first.engine().close(Duration.ofMillis(300));
        assertThat(trade.status()).isEqualTo(Ticket.Status.UNKNOWN);
        assertThat(report.unsaved()).hasSize(3).allMatch(CloseReport.UnsavedProfile::isRecoverable);
        assertThat(report.recoveryFile().orElseThrow()).exists();

        relay.unblock();
        earn(start("elsewhere").open("cat"), 5).release().await(WAIT);
        Server next = start("lobby");
        next.awaitEvent(Event.Kind.NOT_RECOVERED);

        assertThat(Stream.of("ann", "bob", "cat").map(next::stored)).containsExactly(7L, 3L, 5L);
        assertThat(next.heard(Event.Kind.NOT_RECOVERED))
                .singleElement()
                .matches(event -> event.message().contains("cat"));
        assertThat(report.recoveryFile().orElseThrow()).doesNotExist();
        try (Stream<Path> kept = Files.list(folder.resolve("lobby"))) {
            assertThat(Files.readString(kept.findFirst().orElseThrow())).contains("777");
        }
    }

    @Test
    void aThrowAwayProfileIsNeverSavedAndCannotTradeOrBuy() {
        Server server = start("lobby");
        earn(server.open("ann"), 10).release().await(WAIT);
        Session<Wallet> bob = server.open("bob");

        relay.block();
        OpenOptions options =
                OpenOptions.defaults().timeout(Duration.ofMillis(200)).orThrowAway();
        Session<Wallet> ann =
                earn(server.wallets().key("ann").open(options).opened().await(WAIT), 999);
        relay.unblock();

        assertThat(ann.isThrowAway()).isTrue();
        List<Ticket<?>> refused = List.of(
                ann.save(),
                server.engine().trade(List.of(ann, bob), trade -> {}),
                ann.profile().purchase("receipt", Message.of("coins", 5L)));
        assertThat(Waiting.until(() -> refused.stream().noneMatch(Ticket::isPending)))
                .isTrue();
        assertThat(refused)
                .allSatisfy(ticket ->
                        assertThat(ticket.failure().orElseThrow().reason()).isEqualTo(Reason.THROW_AWAY));
        assertThat(server.engine().close(WAIT).isClean()).isTrue();
        assertThat(start("next").open("ann").data()).isEqualTo(new Wallet(10));
    }

    private static Session<Wallet> earn(Session<Wallet> session, long coins) {
        session.update(wallet -> new Wallet(wallet.coins() + coins));
        return session;
    }

    private Server start(String name) {
        List<Event> events = new CopyOnWriteArrayList<>();
        Savetick engine = Savetick.builder()
                .jdbc(ServerAddress.through(relay, url))
                .tablePrefix(prefix)
                .serverName(name)
                .lease(LEASE)
                .timeout(WAIT)
                .recoveryFolder(folder.resolve(name))
                .tickEvery(Duration.ofMillis(10))
                .onEvent(events::add)
                .build();
        Profiles<Wallet> wallets = engine.profiles(ProfileType.builder("wallets", Wallet.class, new Wallet(0))
                .onMessage("coins", Long.class, (wallet, coins) -> new Wallet(wallet.coins() + coins))
                .build());
        servers.add(new Server(engine, wallets, events));
        return servers.get(servers.size() - 1);
    }
}
