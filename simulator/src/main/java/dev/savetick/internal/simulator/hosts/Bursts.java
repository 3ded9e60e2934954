package dev.savetick.internal.simulator.hosts;

import dev.savetick.Message;
import dev.savetick.ProfileType;
import dev.savetick.Profiles;
import dev.savetick.Session;
import dev.savetick.Ticket;
import dev.savetick.internal.simulator.world.Calls;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Move;
import dev.savetick.internal.simulator.world.Setup;
import dev.savetick.internal.simulator.world.Tampering;
import dev.savetick.internal.simulator.world.Trace;
import dev.savetick.internal.simulator.world.World;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** Many calls on one key, in a world of their own with the default settings. The time bounds hold for each of them. */
final class Bursts {
    private static final Setup SETUP = new Setup(1, 0, 50, 0, 0, Setup.Tuning.DEFAULTS);
    private static final int CALL_MILLIS = 300;
    private static final int MESSAGE_MILLIS = 730;
    private static final int GIFT_MILLIS = 800;

    /** More than an owner fetches at once. */
    private static final int MESSAGES = 220;

    private static final int GIVERS = 20;
    private static final Message ONE = Message.of("add", 1L);
    private static final ProfileType<Counts> TYPE = ProfileType.builder("busy", Counts.class, new Counts(0, 0))
            .onMessage("add", Long.class, (counts, more) -> new Counts(counts.received + more, counts.changes))
            .build();

    private final World world;
    private final World calm;
    private final Profiles<Counts> profiles;
    private final Session<Counts> recipient;

    public record Counts(long received, long changes) {
        Counts changed() {
            return new Counts(received, changes + 1);
        }
    }

    Bursts(World world) {
        this.world = world;
        calm = new World(SETUP, world.random().nextLong(), new Trace(false), Tampering.NONE);
        profiles = calm.addMachine("busy").start().profiles(TYPE);
        // An engine with no session seldom asks for signals, so its first session has to wake it.
        calm.runFor(CALL_MILLIS);
        recipient = Calls.await(calm, profiles.open("recipient").opened());
    }

    void play(Move move) {
        switch (move.amount() % 3) {
            case 0 -> sendMany();
            case 1 -> giveAtOnce();
            default -> sendToBusySaver();
        }
    }

    /** The first is under way when the others come. */
    private void sendMany() {
        List<Ticket<?>> sends = new ArrayList<>(List.of(recipient.profile().send(ONE)));
        calm.runFor(SETUP.tickMillis());
        while (sends.size() < MESSAGES) {
            sends.add(recipient.profile().send(ONE));
        }
        requireDone("a burst of sends", CALL_MILLIS, sends);
        requireReceived(MESSAGES, 2 * MESSAGE_MILLIS, () -> {});
    }

    private void giveAtOnce() {
        List<Session<Counts>> givers =
                IntStream.range(0, GIVERS).mapToObj(profiles::open).toList();
        givers.forEach(giver -> Calls.await(calm, giver.opened()));
        // Its commit shares their batch, and not their mailbox.
        Ticket<Void> apart = recipient.gift(profiles.key("another"), ONE, Counts::changed);
        requireDone(
                "a burst of gifts",
                GIFT_MILLIS,
                givers.stream()
                        .map(giver -> giver.gift(recipient.profile(), ONE, Counts::changed))
                        .toList());
        requireDone("a gift beside a burst", 0, List.of(apart));
        requireReceived(GIVERS, MESSAGE_MILLIS, () -> {});
    }

    private void sendToBusySaver() {
        recipient.profile().send(ONE);
        requireReceived(1, CALL_MILLIS + MESSAGE_MILLIS, () -> {
            recipient.update(Counts::changed);
            recipient.save();
        });
    }

    private void requireDone(String what, int millis, List<? extends Ticket<?>> tickets) {
        require(what, millis, () -> tickets.stream().allMatch(it -> it.status() == Ticket.Status.DONE));
    }

    private void requireReceived(long count, int millis, Runnable everyTick) {
        require("the delivery of " + count + " messages", millis, () -> {
            everyTick.run();
            return recipient.lastSaved().filter(it -> it.received == count).isPresent();
        });
    }

    private void require(String what, int millis, BooleanSupplier isOver) {
        world.require(
                calm.runUntil(isOver, millis),
                Invariant.ON_TIME,
                () -> "After " + millis + " ms, an engine still owes " + what + ".");
    }
}
