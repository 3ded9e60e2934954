package dev.savetick.internal.simulator.hosts;

import dev.savetick.Session;
import dev.savetick.Ticket;
import dev.savetick.data.Json;
import dev.savetick.history.Difference;
import dev.savetick.history.History;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.World;
import dev.savetick.outcome.Reason;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** One element of a list is added, taken or changed. The history must show just that, at its place. */
final class Comparisons {
    private static final String POINTER = "/a~1b~0/";

    private Comparisons() {}

    static void play(World world) {
        QuietWorld quiet = new QuietWorld(world);
        Session<Json> session =
                quiet.await(quiet.first.profiles(Hosts.TYPE).open("ann").opened());
        List<Json> items = new ArrayList<>();
        IntStream.range(0, world.random().nextInt(5)).forEach(item -> items.add(Json.of(item)));
        save(quiet, session, items);

        int at = world.random().nextInt(items.size() + 1);
        Optional<Json> before =
                at < items.size() && world.random().nextBoolean() ? Optional.of(items.remove(at)) : Optional.empty();
        Optional<Json> after =
                before.isEmpty() || world.random().nextBoolean() ? Optional.of(Json.of("new")) : Optional.empty();
        after.ifPresent(item -> items.add(at, item));
        save(quiet, session, items);

        History<Json> history = session.profile().history();
        requireOnly(quiet, history.compare(1, 2), List.of(POINTER + at, before, after));
        requireOnly(quiet, history.compare(2, 1), List.of(POINTER + at, after, before));
        quiet.expectFailure(Reason.NOT_FOUND, "No version 3 of", history.compare(1, 3));
        quiet.expectFailure(Reason.NOT_FOUND, "runs from version 1 ", history.restoreAt(Instant.EPOCH));
        quiet.expectFailure(Reason.REFUSED, "current", history.remove(2));
    }

    private static void save(QuietWorld quiet, Session<Json> session, List<Json> items) {
        session.update(value -> Json.object().set("/a~1b~0", Json.array(items)));
        quiet.await(session.save());
    }

    private static void requireOnly(QuietWorld quiet, Ticket<List<Difference>> comparison, List<Object> expected) {
        List<Difference> found = quiet.await(comparison);
        quiet.require(
                found.stream()
                        .map(it -> List.of(it.pointer(), it.before(), it.after()))
                        .toList()
                        .equals(List.of(expected)),
                Invariant.HISTORY_FOLLOWS_ITS_POLICY,
                "The change " + expected + " is shown as " + found);
    }
}
