package dev.savetick.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.savetick.Event;
import dev.savetick.Savetick;
import dev.savetick.Session;
import dev.savetick.Statistics;
import dev.savetick.Ticket;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What a tick does and leaves, counted in steps. The stopwatch is virtual, like the clock. */
class TickCostTest extends Scenario {
    @Test
    void aTickStopsWhenItsTimeIsUpAndTheRestFollows() {
        Server slow = server("slow", Player.type(), builder -> builder.maxTickTime(Duration.ofMillis(2)));
        slow.nanosPerStep = 10_000;
        pass(500);
        List<Session<Player>> sessions =
                IntStream.range(0, 1000).mapToObj(slow.players::open).toList();
        pass(50);
        assertThat(slow.steps).isBetween(200L, 200L + 64);

        sessions.forEach(session -> done(session.opened()));
    }

    @Test
    void aMachineTooSlowForTheLimitStillMakesProgress() {
        a.nanosPerStep = 1_000_000_000;
        List<Session<Player>> sessions =
                IntStream.range(0, 200).mapToObj(a.players::open).toList();
        pass(50);
        assertThat(a.steps).isEqualTo(64);
        assertThat(a.engine.statistics().backlog(Statistics.Backlog.STEPS)).isEqualTo(200);

        sessions.forEach(session -> done(session.opened()));
    }

    @Test
    void aTradeWhoseResultsSpanTicksIsDoneOnlyWhenEverySessionShowsIt() {
        List<Session<Player>> traders =
                IntStream.range(0, 64).mapToObj(i -> open(a, "p" + i)).toList();
        a.nanosPerStep = 1_000_000_000;
        done(a.engine.trade(traders, trade -> traders.forEach(each -> trade.update(each, player -> player.plus(1)))));

        assertThat(traders).noneMatch(Session::hasUnsavedChanges);
    }

    @Test
    void aLimitThatMakesNoSenseIsRefused() {
        for (Duration time : List.of(Duration.ZERO, Duration.ofMillis(-1), Duration.ofDays(1_000_000))) {
            assertThatThrownBy(() -> Savetick.builder().maxTickTime(time))
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageContaining("from 0.1 ms to 1 s");
        }
    }

    @Test
    void changesBetweenAutosavesAreAnnouncedAndSavedButCostNoSteps() {
        Session<Player> session = open(a, "p");
        pass(20_000);
        long before = a.steps;
        pass(20_000);
        long idleSteps = a.steps - before;

        before = a.steps;
        for (int frame = 0; frame < 400; frame++) {
            session.update(player -> player.plus(1));
            pass(50);
        }
        int saves = a.events(Event.Kind.SAVED).size();
        assertThat(saves).isBetween(4, 5);
        assertThat(a.steps - before - idleSteps).isLessThanOrEqualTo(6L * saves + 6);
        assertThat(a.events(Event.Kind.CHANGED)).hasSize(400);

        pass(5000);
        assertThat(stored("p").coins()).isEqualTo(400);
    }

    @Test
    void aChangeThatCostsNoStepStillCountsAsUnsaved() {
        Session<Player> session = open(a, "p");
        session.update(player -> player.plus(1));
        while (session.hasUnsavedChanges()) {
            pass(50);
        }
        session.update(player -> player.plus(1));
        pass(1050);

        assertThat(a.engine.statistics().oldestUnsavedChange()).isEqualTo(Duration.ofSeconds(1));
    }

    @Test
    void aSaveThatIsAskedForAfterAChangeInTheSameFrameDoesNotWaitForTheAutosave() {
        Server patient = server("patient", Player.type(), builder -> builder.autosave(Duration.ofDays(1)));
        Session<Player> session = open(patient, "p");
        session.update(player -> player.plus(1));
        pass(50);
        session.update(player -> player.plus(1));
        Ticket<Void> saved = session.save();
        session.update(player -> player.plus(1));
        pass(150);

        assertThat(saved.status()).isEqualTo(Ticket.Status.DONE);
    }
}
