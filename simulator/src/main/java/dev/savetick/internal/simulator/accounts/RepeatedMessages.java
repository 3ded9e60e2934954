package dev.savetick.internal.simulator.accounts;

import dev.savetick.Grant;
import dev.savetick.Message;
import dev.savetick.PendingMessage;
import dev.savetick.Profile;
import dev.savetick.Receipt;
import dev.savetick.Ticket;
import dev.savetick.View;
import dev.savetick.data.Edit;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Server;
import dev.savetick.internal.simulator.world.World;
import dev.savetick.outcome.Reason;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Sends a few ids and receipts again and again, at any distance in time. */
final class RepeatedMessages {
    private static final int IDS = 3;
    /** An open may time out behind a dead server's lock. */
    private static final int LAST_VISITS = 12;

    private final AccountModel model;
    private final World world;
    private final List<Owed> owed = new ArrayList<>();
    private int lastVisits;

    /** {@code spent} is the id's last use if that had to be forgotten, and so cannot stand for this one. */
    private record Owed(Key key, String id, Key.Window since, Past.@Nullable Applied spent) {
        boolean isOpen() {
            Past.Applied applied = key.stored().past().applied.get(id);
            return !since.sawErasureOrImport()
                    && key.damagedVersions.isEmpty()
                    && !key.cancellations.contains(id)
                    && (applied == null || applied.equals(spent));
        }
    }

    RepeatedMessages(AccountModel model) {
        this.model = model;
        world = model.world;
    }

    void send(Server server, Key key, int amount) {
        String id = "letter-" + amount % IDS;
        Key.Window since = key.watch();
        Past past = key.stored().past();
        Past.Applied spent = IdRules.mustBeForgotten(past, id) ? past.applied.get(id) : null;
        model.watch(
                server, key, id, model.profile(server, key).send(credit(id, 1).withId(id)), done -> {
                    requireLimitHeld(key, since, done);
                    if (done.status() == Ticket.Status.DONE) {
                        owed.add(new Owed(key, id, since, spent));
                    }
                });
    }

    /** The validator refuses what it makes, so a message stays pending and an edit is rejected. */
    void overdraw(Server server, Key key, int amount) {
        String id = "fine-" + model.freshMark();
        Key.Window since = key.watch();
        Message fine = amount % 2 == 0 ? credit(id, -1000) : Message.of(Edit.add("/points", -1000));
        model.watch(
                server,
                key,
                id,
                model.profile(server, key).send(fine.withId(id)),
                done -> requireLimitHeld(key, since, done));
    }

    void cancel(Server server, Key key) {
        String id = key.stored().pending().stream()
                .filter(it -> !it.startsWith(IdRules.RECEIPT))
                .findFirst()
                .orElse("none");
        Key.Window since = key.watch();
        key.cancellations.add(id);
        model.watch(
                server,
                key,
                "The withdrawal",
                model.profile(server, key).cancel(id),
                done -> world.require(
                        done.status() != Ticket.Status.DONE
                                || !done.value()
                                || since.sawErasure()
                                || (key.stored().settled().contains(id)
                                        && !key.stored().past().applied.containsKey(id)),
                        Invariant.EXACTLY_ONCE,
                        () -> id + " of " + key + " was withdrawn, and is pending or applied."));
    }

    void buy(Server server, Key key, int amount) {
        String id = IdRules.RECEIPT + amount % 2;
        Key.Window since = key.watch();
        boolean had = key.stored().past().applied.containsKey(id);
        model.watch(
                server,
                key,
                id,
                model.profile(server, key).purchase(id, credit(id, 2)),
                done -> world.require(
                        done.status() != Ticket.Status.DONE
                                || (since.saw(it -> it.past().applied.containsKey(id))
                                        && (!had || since.sawErasure() || done.value() == Grant.ALREADY_GRANTED)),
                        Invariant.IDS_ARE_REMEMBERED,
                        () -> id + " of " + key + " ended as " + done.value() + ", and the store held " + since + "."));
    }

    void list(Server server, Key key) {
        Profile<Account> profile = model.profile(server, key);
        Key.Window since = key.watch();
        model.watch(server, key, "The pending messages", profile.pending(), done -> {
            if (done.status() == Ticket.Status.DONE && !since.sawErasure()) {
                List<String> ids = done.value().stream().map(PendingMessage::id).toList();
                world.require(
                        ids.stream().allMatch(id -> since.saw(it -> it.pending().contains(id)))
                                && since.first().pending().stream()
                                        .allMatch(id -> ids.contains(id)
                                                || key.wasDamaged()
                                                || since.saw(it -> !it.pending().contains(id))),
                        Invariant.IDS_ARE_REMEMBERED,
                        () -> key + " lists " + ids + " as pending, and had "
                                + since.first().pending() + ".");
            }
        });
        model.read(
                server,
                key,
                "The receipts",
                profile.receipts(),
                Invariant.IDS_ARE_REMEMBERED,
                RepeatedMessages::areGranted);
        model.read(
                server,
                key,
                "A view with pending messages",
                profile.viewWithPending(),
                Invariant.IDS_ARE_REMEMBERED,
                (view, stored) -> view.map(View::data)
                        .map(it -> it.points() >= 0
                                && new HashSet<>(it.mail()).size() == it.mail().size()
                                && it.mail().containsAll(stored.value().mail()))
                        .orElse(!stored.exists()));
    }

    /** Visits the keys that have yet to apply a message whose ticket was done. Returns true once there is no more to try. */
    boolean visitAwaited(Consumer<Key> visit) {
        List<Key> awaited =
                owed.stream().filter(Owed::isOpen).map(Owed::key).distinct().toList();
        if (awaited.isEmpty() || lastVisits++ >= LAST_VISITS) {
            return true;
        }
        awaited.forEach(visit);
        return false;
    }

    void verify() {
        owed.forEach(it -> world.require(
                !it.isOpen(),
                Invariant.IDS_ARE_REMEMBERED,
                () -> it.id + " was sent to " + it.key + ", and never applied."));
    }

    private static boolean areGranted(List<Receipt> receipts, Stored stored) {
        return receipts.stream()
                .map(Receipt::id)
                .sorted()
                .toList()
                .equals(stored.settled().stream()
                        .filter(it -> it.startsWith(IdRules.RECEIPT))
                        .toList());
    }

    private void requireLimitHeld(Key key, Key.Window since, Ticket<?> ticket) {
        boolean full = AccountModel.reasonOf(ticket) == Reason.FULL;
        world.require(
                full
                        ? since.sawErasure() || since.saw(it -> it.pending().size() >= Policy.MAILBOX_LIMIT)
                        : !key.imports.isEmpty() || key.stored().pending().size() <= Policy.MAILBOX_LIMIT,
                Invariant.IDS_ARE_REMEMBERED,
                () -> "A message to " + key + " ended as " + ticket + " with "
                        + key.stored().pending() + " pending.");
    }

    private Message credit(String id, long points) {
        return Message.of(Policy.CREDIT, new Account.Credit(id + "#" + model.freshMark(), points));
    }
}
