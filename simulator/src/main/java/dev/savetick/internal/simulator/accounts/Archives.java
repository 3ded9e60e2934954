package dev.savetick.internal.simulator.accounts;

import dev.savetick.Ticket;
import dev.savetick.history.Difference;
import dev.savetick.history.History;
import dev.savetick.history.Restored;
import dev.savetick.history.Version;
import dev.savetick.history.VersionView;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Server;
import dev.savetick.internal.simulator.world.World;
import dev.savetick.outcome.Reason;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Reads, pins, removes and restores the versions of profiles and of the document. */
final class Archives {
    private static final Invariant POLICY = Invariant.HISTORY_FOLLOWS_ITS_POLICY;

    private final AccountModel model;
    private final World world;

    Archives(AccountModel model) {
        this.model = model;
        world = model.world;
    }

    void browse(Server server, Key key) {
        History<Account> history = model.history(server, key);
        long number = anyVersion(key);
        long other = anyVersion(key);
        long time = key.stored().past().timeOf(number) - world.random().nextInt(2);
        boolean all = other % 2 == 0;
        long to = Math.max(time, key.stored().past().timeOf(other));
        list(
                server,
                key,
                all ? history.list() : history.list(Instant.ofEpochMilli(time), Instant.ofEpochMilli(to)),
                it -> all || (it.savedAt() >= time && it.savedAt() <= to));
        model.read(
                server,
                key,
                "The version at " + time,
                history.readAt(Instant.ofEpochMilli(time)),
                POLICY,
                (view, stored) -> !key.damagedVersions.isEmpty() || shows(view, stored, at(stored, time)));
        model.read(
                server,
                key,
                "Version " + number,
                history.read(number),
                POLICY,
                (view, stored) -> key.damagedVersions.contains(number) || shows(view, stored, number));
        model.read(
                server,
                key,
                "The comparison of " + number + " and " + other,
                history.compare(number, other),
                POLICY,
                (found, stored) -> explain(found, stored.valueOf(number), stored.valueOf(other)));
    }

    void pin(Server server, Key key) {
        Key.Pin pin = new Key.Pin(anyVersion(key), "label " + model.freshMark());
        Key.Window window = key.watch();
        Supplier<Ticket<Void>> call = () -> {
            key.pins.add(pin);
            return model.history(server, key).pin(pin.version(), pin.label());
        };
        model.change(server, key, "The pin", call, done -> {
            boolean seen = window.saw(it -> it.labelOf(pin.version()).equals(Optional.of(pin.label())));
            require(
                    done.status() == Ticket.Status.UNKNOWN || seen == (done.status() == Ticket.Status.DONE),
                    pin,
                    done,
                    window);
            requireMissingIfNotFound(key, pin.version(), done, window);
            if (done.status() == Ticket.Status.FAILED) {
                key.pins.remove(pin);
            }
        });
    }

    void remove(Server server, Key key) {
        long number = anyVersion(key);
        Key.Window window = key.watch();
        Supplier<Ticket<Boolean>> call = () -> {
            key.removals.add(number);
            return model.history(server, key).remove(number);
        };
        model.change(server, key, "The removal", call, done -> {
            boolean removed = done.status() == Ticket.Status.DONE && done.value();
            if (done.status() == Ticket.Status.DONE && !key.damagedVersions.contains(number)) {
                boolean wasThere = window.saw(it -> it.kept().containsKey(number) && it.version() != number);
                boolean wasGone = window.saw(it -> !it.kept().containsKey(number));
                require(wasGone && (wasThere || !removed), "The removal of " + number, done, window);
            }
            if (!removed && done.status() != Ticket.Status.UNKNOWN) {
                key.removals.remove(Long.valueOf(number));
            }
        });
    }

    void restore(Server server, Key key) {
        long number = anyVersion(key);
        long time = key.stored().past().timeOf(number);
        boolean byTime = world.random().nextBoolean();
        Key.Window window = key.watch();
        Supplier<Ticket<Restored>> call = () -> {
            key.restores.add(window);
            History<Account> history = model.history(server, key);
            return byTime ? history.restoreAt(Instant.ofEpochMilli(time)) : history.restore(number);
        };
        model.change(server, key, "The restore", call, done -> {
            if (done.status() != Ticket.Status.UNKNOWN) {
                key.restores.remove(window);
            }
            if (done.status() == Ticket.Status.DONE) {
                long source = done.value().source().number();
                long made = done.value().version();
                world.require(
                        (byTime
                                        ? !key.damagedVersions.isEmpty() || window.saw(it -> source == at(it, time))
                                        : source == number)
                                && window.saw(it -> it.version() == made
                                        && it.past().byTool.contains(made)
                                        && it.value().equals(it.valueOf(source))),
                        Invariant.RESTORE_IS_EXACT,
                        () -> key + " was restored as " + done.value() + ", but the store held " + window + ".");
            } else if (!byTime) {
                requireMissingIfNotFound(key, number, done, window);
            }
        });
    }

    /** A damaged version is left out of a list, and the model does not follow which of its copies can be read. */
    private void list(Server server, Key key, Ticket<List<Version>> ticket, Predicate<Stored.Kept> inRange) {
        Key.Window window = key.watch();
        boolean sharesWrite = key.busy.contains(server);
        model.read(server, key, "The list", ticket, POLICY, (versions, stored) -> {
            List<Stored.Kept> listed = undamaged(key, versions.stream().map(Stored.Kept::of));
            List<Stored.Kept> kept = undamaged(
                    key, stored.kept().descendingMap().values().stream().filter(inRange));
            return listed.equals(kept) || (sharesWrite && fitsVersionByVersion(listed, kept, window));
        });
    }

    /**
     * A list that follows its own server's pin or removal shows that change before it lands, and another server's may land
     * in between. Each version must then still be as it was at some moment of the call, and in its place.
     */
    private static boolean fitsVersionByVersion(List<Stored.Kept> listed, List<Stored.Kept> kept, Key.Window window) {
        List<Long> numbers = listed.stream().map(Stored.Kept::number).toList();
        return numbers.equals(numbers.stream()
                        .distinct()
                        .sorted(Comparator.reverseOrder())
                        .toList())
                && listed.stream()
                        .allMatch(it ->
                                window.saw(stored -> it.equals(stored.kept().get(it.number()))))
                && kept.stream()
                        .allMatch(it -> numbers.contains(it.number())
                                || window.saw(stored -> !stored.kept().containsKey(it.number())));
    }

    /** Mostly one that is kept. */
    private long anyVersion(Key key) {
        List<Long> kept = List.copyOf(key.stored().kept().keySet());
        return kept.isEmpty() || world.random().nextInt(5) == 0
                ? 1 + world.random().nextLong(key.stored().version() + 1)
                : kept.get(world.random().nextInt(kept.size()));
    }

    private static List<Stored.Kept> undamaged(Key key, Stream<Stored.Kept> versions) {
        return versions.filter(it -> !key.damagedVersions.contains(it.number())).toList();
    }

    private static long at(Stored stored, long time) {
        return stored.kept().values().stream()
                .filter(it -> it.savedAt() <= time)
                .mapToLong(Stored.Kept::number)
                .max()
                .orElse(0);
    }

    private static boolean shows(Optional<VersionView<Account>> view, Stored stored, long number) {
        return view.map(it -> Stored.Kept.of(it.version()).equals(stored.kept().get(number))
                        && it.data().equals(stored.valueOf(number)))
                .orElse(!stored.kept().containsKey(number));
    }

    private static boolean explain(List<Difference> found, Account from, Account to) {
        if (from.equals(Account.REMOVED) || to.equals(Account.REMOVED)) {
            return found.isEmpty() == from.equals(to);
        }
        List<String> mail = new ArrayList<>(from.mail());
        Map<String, Long> numbers = new HashMap<>(Map.of("/mark", from.mark(), "/points", from.points()));
        for (Difference it : found) {
            if (it.pointer().startsWith("/mail/")) {
                it.before().ifPresent(token -> mail.remove(token.asText()));
                it.after().ifPresent(token -> mail.add(token.asText()));
            } else if (!it.pointer().equals("/luggage")) {
                numbers.replace(
                        it.pointer(),
                        it.before().orElseThrow().asLong(),
                        it.after().orElseThrow().asLong());
            }
        }
        return found.isEmpty() == from.equals(to)
                && numbers.equals(Map.of("/mark", to.mark(), "/points", to.points()))
                && mail.stream()
                        .sorted()
                        .toList()
                        .equals(to.mail().stream().sorted().toList());
    }

    private void requireMissingIfNotFound(Key key, long number, Ticket<?> done, Key.Window window) {
        require(
                AccountModel.reasonOf(done) != Reason.NOT_FOUND
                        || key.damagedVersions.contains(number)
                        || window.saw(it -> !it.kept().containsKey(number)),
                "A call on version " + number,
                done,
                window);
    }

    private void require(boolean holds, Object what, Ticket<?> done, Key.Window window) {
        world.require(holds, POLICY, () -> what + " ended as " + done + ", but the store held " + window + ".");
    }
}
