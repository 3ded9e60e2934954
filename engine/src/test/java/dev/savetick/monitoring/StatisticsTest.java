package dev.savetick.monitoring;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.savetick.IfLocked;
import dev.savetick.OpenOptions;
import dev.savetick.Session;
import dev.savetick.Statistics;
import dev.savetick.Statistics.Backlog;
import dev.savetick.Statistics.State;
import dev.savetick.Ticket;
import dev.savetick.admin.Server;
import dev.savetick.outcome.Reason;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class StatisticsTest extends Monitored {
    @Test
    void followsASessionThroughItsStates() {
        a.workersStalled = true;
        Session<Player> session = a.players.open("alice");
        pass(1000);
        assertOnly(a, State.LOADING);

        a.workersStalled = false;
        until(session::isOpen);
        assertOnly(a, State.OPEN);
        assertThat(statistics().loads().count()).isEqualTo(1);
        assertThat(statistics().loads().total().toMillis()).isBetween(1000L, 1300L);

        Server b = new Server("b");
        b.players.key("alice").open(OpenOptions.defaults().ifLocked(IfLocked.WAIT));
        pass(1000);
        assertOnly(b, State.WAITING);

        a.workersStalled = true;
        session.update(Player::richer);
        session.save();
        pass(2000);
        assertOnly(a, State.SAVING);

        Ticket<Void> released = session.release();
        pass(100);
        assertOnly(a, State.RELEASING);

        a.workersStalled = false;
        until(() -> !released.isPending());
        assertOnly(a, null);
        assertThat(statistics().saves().count()).isEqualTo(1);
        assertThat(statistics().saves().recentMax().toMillis()).isBetween(2100L, 2400L);
        assertThat(statistics().errors()).isEmpty();
    }

    @Test
    void aChangeMadeDuringASaveKeepsItsOwnAge() {
        Session<Player> session = a.join("alice");
        assertThat(statistics().oldestUnsavedChange()).isZero();
        a.workersStalled = true;
        session.update(Player::richer);
        Ticket<Void> first = session.save();
        pass(1050);
        session.update(Player::richer);
        pass(2000);
        assertThat(statistics().oldestUnsavedChange()).hasMillis(3000);

        a.workersStalled = false;
        until(() -> !first.isPending());
        assertThat(statistics().oldestUnsavedChange().toMillis()).isBetween(2000L, 2300L);

        until(() -> !session.hasUnsavedChanges());
        assertThat(statistics().oldestUnsavedChange()).isZero();
        assertThat(statistics().saveDelays().count()).isEqualTo(2);
    }

    @Test
    void discardedChangesStopAgeing() {
        Session<Player> session = a.join("alice");
        session.update(Player::richer);
        pass(50);
        session.releaseWithoutSaving();
        pass(1000);
        assertThat(statistics().oldestUnsavedChange()).isZero();
    }

    @Test
    void showsHowFarAnOverloadStretchesAutosaves() {
        List<Session<Player>> crowd = a.crowd(3500);
        until(() -> statistics().sessions(State.OPEN) == crowd.size());
        crowd.forEach(session -> session.update(Player::richer));
        assertThat(statistics().backlog(Backlog.STEPS)).isGreaterThanOrEqualTo(crowd.size());
        pass(6000);
        assertThat(statistics().saves().count()).isEqualTo(crowd.size());
        assertThat(statistics().autosaveStretch()).isEqualTo(1);

        a.workersStalled = true;
        crowd.forEach(session -> session.update(Player::richer));
        pass(15_050);
        Statistics overloaded = statistics();
        assertThat(overloaded.autosaveStretch()).isEqualTo(3);
        assertThat(overloaded.backlog(Backlog.JOBS_HELD)).isPositive();
        assertThat(overloaded.backlog(Backlog.JOBS_HELD) + overloaded.backlog(Backlog.JOBS_RUNNING))
                .isBetween(crowd.size(), crowd.size() + 5);
        a.players.key("offline").view();
        assertThat(statistics().backlog(Backlog.CALLS)).isEqualTo(overloaded.backlog(Backlog.CALLS) + 1);

        a.workersStalled = false;
        pass(2000);
        assertThat(statistics().oldestUnsavedChange()).isZero();
        assertThat(statistics().backlog(Backlog.JOBS_HELD)).isZero();
        assertThat(statistics().autosaveStretch()).isBetween(3.0, 3.4);
        pass(60_000);
        assertThat(statistics().autosaveStretch()).isEqualTo(1);
        assertThat(overloaded.autosaveStretch()).as("a snapshot never changes").isEqualTo(3);
    }

    @Test
    void countsErrorsByReason() {
        Session<Player> session = a.join("alice");
        OpenOptions orFail = OpenOptions.defaults().ifLocked(IfLocked.FAIL);
        Server b = new Server("b");
        a.players.key("alice").open(orFail);
        b.players.key("alice").open(orFail);
        pass(1000);
        b.players.key("alice").open(OpenOptions.defaults().ifLocked(IfLocked.STEAL));
        until(() -> !session.isOpen());

        assertThat(statistics().errors()).isEqualTo(Map.of(Reason.LOCKED, 1L, Reason.LOCK_LOST, 1L));
        assertThat(b.engine.statistics().errors()).isEqualTo(Map.of(Reason.LOCKED, 1L));
    }

    @Test
    void anIdleTickIsCountedAndAllocatesNothing() {
        a.crowd(100);
        pass(2000);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        int ticks = 100_000;
        a.engine.tick();
        long counted = statistics().ticks().count();
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int tick = 0; tick < ticks; tick++) {
            a.engine.tick();
        }
        long allocated = threads.getCurrentThreadAllocatedBytes() - before;

        assertThat(allocated / ticks).as("bytes a tick").isZero();
        assertThat(statistics().ticks().count()).isEqualTo(counted + ticks);
    }

    @Test
    void anotherThreadGetsASnapshotInTheMiddleOfATick() {
        Session<Player> session = a.join("alice");
        List<Statistics> seen = new ArrayList<>();
        session.onChange((before, after) -> seen.add(CompletableFuture.supplyAsync(this::statistics)
                .orTimeout(60, TimeUnit.SECONDS)
                .join()));
        session.update(Player::richer);
        pass(50);
        assertThat(seen).singleElement().asString().contains("OPEN=1");
    }

    private Statistics statistics() {
        return a.engine.statistics();
    }

    private static void assertOnly(Server server, State expected) {
        for (State state : State.values()) {
            assertThat(server.engine.statistics().sessions(state))
                    .as("%s", state)
                    .isEqualTo(state == expected ? 1 : 0);
        }
    }
}
