package dev.savetick.internal.simulator.hosts;

import dev.savetick.Message;
import dev.savetick.Profile;
import dev.savetick.ProfileType;
import dev.savetick.SavetickException;
import dev.savetick.Session;
import dev.savetick.Ticket;
import dev.savetick.data.Edit;
import dev.savetick.data.Json;
import dev.savetick.internal.simulator.world.Calls;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Operator;
import dev.savetick.internal.simulator.world.Server;
import dev.savetick.internal.simulator.world.World;
import dev.savetick.outcome.Reason;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Calls that cannot succeed, in a world of their own. It has no faults, so only one reason is right for each. */
final class Refusals {
    private static final int MAX_WAITING_PINS = 16;
    private static final String REFUSED_VETERAN = "veteran";
    private static final Json BANNED = Json.object().set("/banned", true);

    private final ProfileType<Json> type = ProfileType.builder("refusing", Json.class, Json.object())
            .compatibleMigration(value -> value)
            .validator(Refusals::validate)
            .onFirstJoin(key -> Optional.of(BANNED).filter(found -> key.equals(REFUSED_VETERAN)))
            .build();

    private final World world;
    private final World calm;
    private final Server server;

    Refusals(World world) {
        this.world = world;
        calm = Operator.emptyWorld(world);
        server = calm.machines().get(0).start();
    }

    void play() {
        Profile<Json> ann = server.profiles(type).key("ann");
        expect(Reason.NOT_FOUND, ann.history().restore(1));
        expect(Reason.REFUSED, ann.purchase("unknown", Message.of("unknown", 1)));
        expect(Reason.INVALID, ann.purchase("unfit", Message.of(Edit.add("", 1))));
        expect(Reason.UNSAVABLE, server.profiles(type).open(REFUSED_VETERAN).opened());
        expect(
                Reason.UNSAVABLE,
                server.profiles(type).key(REFUSED_VETERAN).purchase("unloadable", Message.of(Edit.add("/coins", 1))));

        Session<Json> bob = Calls.await(calm, server.profiles(type).open("bob").opened());
        List<Ticket<Void>> pins =
                Stream.generate(() -> bob.pin("kept")).limit(MAX_WAITING_PINS).toList();
        expect(Reason.FULL, bob.pin("one too many"));
        pins.forEach(pin -> Calls.await(calm, pin));

        bob.update(value -> BANNED);
        expect(Reason.UNSAVABLE, bob.save());
        expect(Reason.UNSAVABLE, server.engine().saveAll());
        expect(Reason.UNSAVABLE, bob.gift(ann, Message.of("unknown", 1), value -> value));
        expect(Reason.UNSAVABLE, bob.release());
        expect(Reason.NOT_OPEN, bob.save());
    }

    private void expect(Reason reason, Ticket<?> ticket) {
        calm.runUntil(() -> !ticket.isPending(), calm.setup().tuning().timeoutMillis());
        world.require(
                ticket.failure().map(SavetickException::reason).equals(Optional.of(reason)),
                Invariant.OUTCOMES_ARE_TRUE,
                () -> "A call that had to end as " + reason + " is " + ticket);
    }

    private static void validate(Json value) {
        if (value.equals(BANNED)) {
            throw new IllegalArgumentException("the player is banned");
        }
    }
}
