package dev.savetick.internal.simulator.shared;

import dev.savetick.Ticket;
import dev.savetick.internal.jobs.feature.shared.expiring.Expiry;
import dev.savetick.internal.jobs.feature.shared.expiring.QueueRows;
import dev.savetick.internal.jobs.format.codec.JsonText;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.Shards;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.simulator.world.Action;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Move;
import dev.savetick.internal.simulator.world.Server;
import dev.savetick.internal.simulator.world.Workload;
import dev.savetick.internal.simulator.world.World;
import dev.savetick.shared.Claim;
import dev.savetick.shared.ExpiringQueue;
import dev.savetick.shared.SortKey;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * Servers add to one queue, read it and remove what they read. Some claims outlast the run and some lapse in it, as do the
 * entries of a map on the side. The model is a list of what happened to each item.
 */
public final class Matchmaking implements Workload {
    private static final String NAME = "waiting";
    private static final Duration LIFE = Duration.ofDays(45);
    private static final Duration LASTING = Duration.ofDays(10);
    private static final long NEVER = Long.MAX_VALUE;

    private final World world;
    private final List<Item> items = new ArrayList<>();
    private long clock;

    private static final class Item {
        final int number;
        final long priority;
        final long askedAt;
        long addedAt = NEVER;
        long goneAt = NEVER;
        boolean refused;
        boolean heldForGood;
        boolean removed;
        int removalsInDoubt;

        Item(int number, long priority, long askedAt) {
            this.number = number;
            this.priority = priority;
            this.askedAt = askedAt;
        }

        boolean goesBefore(Item other) {
            return priority > other.priority || (priority == other.priority && addedAt < other.askedAt);
        }
    }

    public Matchmaking(World world) {
        this.world = world;
    }

    @Override
    public List<Action> actions() {
        return List.of(
                Action.feature("enqueue", 2, onServer(this::add)),
                Action.feature("dequeue", 2, onServer(this::read)),
                Action.feature("advertise", 1, onServer(this::advertise)));
    }

    /** Looks at the store as it would be once every claim has lapsed, and then once every life has. */
    @Override
    public void verify() {
        List<Integer> left =
                QueueRows.of(NAME, 1).take(after(LASTING.multipliedBy(2)), 0, items.size() + 1, 1).items().stream()
                        .map(item -> (int) JsonText.parse(item.json()).asLong())
                        .toList();
        for (Item item : items) {
            boolean must = item.addedAt != NEVER && !item.removed && item.removalsInDoubt == 0;
            int copies = Collections.frequency(left, item.number);
            require(
                    copies >= (must ? 1 : 0) && copies <= (item.refused || item.removed ? 0 : 1),
                    item,
                    "is stored " + copies + " times");
        }
        Transaction end = after(LIFE.multipliedBy(2));
        for (boolean more = true; more; ) {
            more = Expiry.sweep(end, 0);
        }
        List<Row> unswept = end.scanAll(Range.under(Shards.prefix(0)), true);
        world.require(
                unswept.isEmpty(),
                Invariant.SETTLES,
                () -> "No sweep would ever delete " + unswept.get(0).key() + ".");
    }

    private Consumer<Move> onServer(BiConsumer<Server, Move> action) {
        return move -> Optional.ofNullable(world.machine(move).server())
                .ifPresent(server -> world.onGameThread(() -> action.accept(server, move)));
    }

    private void add(Server server, Move move) {
        for (int left = 1 + move.amount() % 3; left > 0; left--) {
            Item item = new Item(items.size(), world.random().nextInt(2), clock++);
            items.add(item);
            server.watch(
                    "the add of item " + item.number,
                    queue(server, LASTING).add(item.number, item.priority, LIFE),
                    added -> {
                        item.addedAt = added.status() == Ticket.Status.DONE ? clock++ : NEVER;
                        item.refused = added.status() == Ticket.Status.FAILED;
                        CallLog.requireNoFalseAlarm(world, added);
                    });
        }
    }

    private void read(Server server, Move move) {
        boolean lasting = move.amount() % 2 == 0;
        boolean exactly = move.amount() % 3 == 0;
        ExpiringQueue<Integer> queue = queue(server, lasting ? LASTING : Duration.ofMillis(5L * move.amount()));
        Duration wait = Duration.ofMillis(move.amount() % 5 * 100L);
        long askedAt = clock++;
        server.watch("a read of the queue", exactly ? queue.readExactly(2, wait) : queue.read(2, wait), read -> {
            CallLog.requireNoFalseAlarm(world, read);
            if (read.status() == Ticket.Status.DONE && !read.value().items().isEmpty()) {
                List<Item> taken = read.value().items().stream().map(items::get).toList();
                require(
                        taken.size() == 2 || (taken.size() == 1 && !exactly),
                        taken.get(0),
                        "came in a read of " + taken.size());
                require(taken.size() < 2 || !taken.get(1).goesBefore(taken.get(0)), taken.get(0), "came out of turn");
                taken.forEach(item -> took(item, askedAt, lasting));
                if (move.amount() < 80) {
                    world.after(world.random().nextInt(300), () -> remove(server, read.value(), taken, lasting));
                }
            }
        });
    }

    private void took(Item item, long askedAt, boolean lasting) {
        require(!item.refused, item, "was read, though its add had failed");
        require(
                askedAt < item.goneAt && !(lasting && item.heldForGood),
                item,
                "was read while hidden or after its removal");
        item.heldForGood |= lasting;
        item.goneAt = lasting ? Math.min(item.goneAt, clock++) : item.goneAt;
    }

    private void remove(Server server, Claim<Integer> claim, List<Item> taken, boolean lasting) {
        if (!server.isAlive()) {
            return;
        }
        taken.forEach(item -> item.removalsInDoubt++);
        server.watch("the removal of " + claim.items(), claim.remove(), removal -> {
            int count = removal.status() == Ticket.Status.DONE ? removal.value() : 0;
            require(
                    !lasting || removal.status() != Ticket.Status.DONE || count == taken.size(),
                    taken.get(0),
                    "could not be removed in time");
            for (Item item : taken) {
                item.removalsInDoubt -= removal.status() != Ticket.Status.UNKNOWN && count == 0 ? 1 : 0;
                if (count == taken.size()) {
                    require(!item.removed, item, "was removed twice");
                    item.removed = true;
                    item.goneAt = Math.min(item.goneAt, clock++);
                }
            }
        });
    }

    private void advertise(Server server, Move move) {
        Ticket<Boolean> set = server.engine()
                .shared()
                .sortedMap(NAME, Integer.class)
                .set(
                        "lobby" + move.amount() % 2,
                        0,
                        SortKey.of(move.amount() % 3),
                        Duration.ofMillis(1 + 10L * move.amount()));
        server.watch("a short-lived entry", set, done -> CallLog.requireNoFalseAlarm(world, done));
    }

    private ExpiringQueue<Integer> queue(Server server, Duration invisibleFor) {
        return server.engine().shared().queue(NAME, Integer.class, invisibleFor);
    }

    private Transaction after(Duration time) {
        return new Transaction(world.database().truth(), 1, world.database().clockMillis() + time.toMillis());
    }

    private void require(boolean holds, Item item, String otherwise) {
        world.require(
                holds,
                Invariant.SHARED_DATA_FOLLOWS_ITS_MODEL,
                () -> "Queue item " + item.number + " " + otherwise + ".");
    }
}
