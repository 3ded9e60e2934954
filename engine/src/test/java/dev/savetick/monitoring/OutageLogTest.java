package dev.savetick.monitoring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.Session;
import dev.savetick.outcome.Reason;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OutageLogTest extends Monitored {
    @Test
    void twoMinutesWithoutAStoreLogAFewLinesForFiveHundredPlayers() {
        List<Session<Player>> crowd = a.crowd(500);
        until(() -> crowd.stream().allMatch(Session::isOpen));

        storeDown(true);
        crowd.forEach(session -> session.update(Player::richer));
        crowd.subList(0, 100).forEach(Session::release);
        IntStream.range(0, 100).forEach(number -> a.players.open("latecomer-" + number));
        pass(115_000);
        assertThat(a.engine.statistics().errors().get(Reason.STORE_ERROR)).isGreaterThan(10_000);
        assertThat(a.engine.statistics().isLockInDoubt()).isTrue();

        storeDown(false);
        until(() -> !a.engine.isCritical());
        assertThat(crowd).noneMatch(Session::hasUnsavedChanges);
        assertThat(a.log)
                .hasSizeLessThanOrEqualTo(6)
                .anyMatch(line -> line.startsWith("WARNING") && line.contains("The database is unreachable."))
                .last()
                .isEqualTo("INFO The store is healthy again.");
    }
}
