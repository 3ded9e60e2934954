package dev.savetick.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.savetick.SavetickException;
import dev.savetick.Ticket;
import dev.savetick.data.Edit;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.rig.FaultyStore;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** A caller who sees only the exception, as with a future, can still tell a failure from an unknown outcome. */
class OutcomesTest extends Scenario {
    @Test
    void aWriteThatMayStillLandIsUnknown() {
        a.link.afflict(Table.LEDGER, FaultyStore.Fate.DELAYED, Integer.MAX_VALUE);
        Ticket<String> sent = a.players.key("ann").edit(Edit.add("/coins", 1));
        CompletableFuture<String> early = sent.toFuture();
        while (a.kinds().isEmpty() && sent.isPending()) {
            pass(50);
        }
        a.link.down = true;

        assertThat(settled(sent).status()).isEqualTo(Ticket.Status.UNKNOWN);
        assertThat(isUnknown(catchThrowable(sent::value))).isTrue();
        assertThat(isUnknown(catchThrowable(() -> early.getNow("")).getCause())).isTrue();
        assertThat(sent.failure().orElseThrow().isOutcomeUnknown()).isTrue();
    }

    @Test
    void aRefusalIsCertain() {
        Ticket<Void> pinned = settled(a.players.key("ann").history().pin(9, "no such version"));
        assertThat(isUnknown(catchThrowable(pinned::value))).isFalse();
    }

    @Test
    void aWaitThatEndsSaysNothingOfTheWork() {
        Ticket<String> sent = a.players.key("ann").edit(Edit.add("/coins", 1));
        Throwable timedOut = CompletableFuture.supplyAsync(() -> catchThrowable(() -> sent.await(Duration.ZERO)))
                .join();
        assertThat(isUnknown(timedOut)).isTrue();
    }

    private static boolean isUnknown(Throwable thrown) {
        return ((SavetickException) thrown).isOutcomeUnknown();
    }
}
