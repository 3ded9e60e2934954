package dev.savetick.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.Event;
import dev.savetick.Session;
import dev.savetick.internal.jobs.store.Mutation;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.outcome.Reason;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The database goes back to an earlier moment, as when a dump is restored. */
class RestoredDumpTest extends Scenario {
    @Test
    void theSessionNamesTheRestoreAndThePlayerCanJoinAgain() {
        Session<Player> session = openWith(a, "p", 1);
        List<Row> dump = dump();
        session.update(player -> player.plus(1));
        done(session.save());
        restore(dump);

        session.update(player -> player.plus(1));
        assertThat(fails(session.save(), Reason.LOCK_LOST))
                .contains("backup was restored", "Stop all servers")
                .doesNotContain("taken by");
        assertThat(open(a, "p").data().coins()).isEqualTo(1);
    }

    @Test
    void soDoesOneThatTheDumpDoesNotKnow() {
        List<Row> dump = dump();
        Session<Player> session = openWith(a, "p", 1);
        restore(dump);

        session.update(player -> player.plus(1));
        assertThat(fails(session.save(), Reason.LOCK_LOST)).contains("backup was restored");
    }

    @Test
    void aRecoveryFileDoesNotRedoHalfOfAnUndoneTrade() {
        Session<Player> payer = openWith(a, "payer", 10);
        Session<Player> payee = openWith(a, "payee", 0);
        List<Row> dump = dump();
        done(TradesTest.pay(a, payer, payee, 10));
        a.link.down = true;
        payee.update(player -> player.plus(1));
        a.engine.close(Duration.ofSeconds(1));
        restore(dump);

        Server restarted = server("a");
        assertThat(open(restarted, "payee").data().coins()).isZero();
        assertThat(stored("payer").coins()).isEqualTo(10);
        assertThat(restarted.events(Event.Kind.NOT_RECOVERED).get(0).message()).contains("older than its last save");
        assertThat(folder.toFile().listFiles()[0]).content().contains("payee", "11");
    }

    private List<Row> dump() {
        return Stream.of(Table.values()).flatMap(table -> rows(table).stream()).toList();
    }

    private void restore(List<Row> dump) {
        dump().forEach(row -> store.write(Write.of(Mutation.delete(row.key(), Mutation.ANY))));
        dump.forEach(row -> store.write(Write.of(Mutation.put(row.key(), Mutation.ANY, row.stamp(), row.value()))));
    }
}
