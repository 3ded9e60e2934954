package dev.savetick.internal.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.Message;
import dev.savetick.ProfileType;
import dev.savetick.Profiles;
import dev.savetick.SavetickException;
import dev.savetick.Session;
import dev.savetick.Ticket;
import dev.savetick.data.Json;
import dev.savetick.internal.engine.operation.Operations;
import dev.savetick.internal.simulator.faults.Network;
import dev.savetick.internal.simulator.world.Calls;
import dev.savetick.internal.simulator.world.Link;
import dev.savetick.internal.simulator.world.Server;
import dev.savetick.internal.simulator.world.Setup;
import dev.savetick.internal.simulator.world.Tampering;
import dev.savetick.internal.simulator.world.Trace;
import dev.savetick.internal.simulator.world.World;
import dev.savetick.outcome.Reason;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** How much work may wait, and when a close gives up on it. The seeds would pay too much for the one, and have no Redis for the other. */
class WaitingWorkTest {
    private static final ProfileType<Json> TYPE =
            ProfileType.builder("players", Json.class, Json.object()).build();

    private final World world =
            new World(new Setup(1, 0, 50, 0, 0, Setup.Tuning.DEFAULTS), 1, new Trace(false), Tampering.NONE);
    private final Server server = world.addMachine("s0").start();
    private final Profiles<Json> players = server.profiles(TYPE);

    @Test
    void aThousandGiftsMayWaitForTheStoreAndNoMore() {
        Session<Json> giver = Calls.await(world, players.open("ann").opened());
        Calls.await(world, players.key("bob").view());

        List<Ticket<Void>> gifts = Stream.generate(
                        () -> giver.gift(players.key("bob"), Message.of("coin", 1), value -> value.add("/coins", -1)))
                .limit(1001)
                .toList();
        // The gifts' checks for room only read, so the first write is the giver's commit.
        new Network(world).aim(server.machine(), Link.Fate.TIMES_OUT, 0);
        world.runFor(1000);

        assertThat(gifts.subList(0, 1000)).allMatch(Ticket::isPending);
        assertThat(gifts.get(1000).failure().map(SavetickException::reason)).contains(Reason.FULL);
        assertThat(giver.data()).isEqualTo(Json.object().set("/coins", -1000));
    }

    @Test
    void callsAreWorthWaitingForUntilOneMeetsAStoreError() {
        Operations calls = server.engine().sessions().operations();
        Network network = new Network(world);
        world.runFor(300);
        assertThat(calls.isIdleOrStuck()).isTrue();

        network.aim(server.machine(), Link.Fate.FAILS, 0);
        Ticket<String> send = players.key("bob").send(Message.of("coin", 1));
        assertThat(calls.isIdleOrStuck()).isFalse();

        assertThat(world.runUntil(calls::isIdleOrStuck, 1000)).isTrue();
        assertThat(send.isPending()).isTrue();
    }
}
