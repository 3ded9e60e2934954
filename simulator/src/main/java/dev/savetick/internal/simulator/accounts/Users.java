package dev.savetick.internal.simulator.accounts;

import dev.savetick.Ticket;
import dev.savetick.admin.Admin;
import dev.savetick.admin.StoredKey;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.simulator.world.Calls;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Server;
import dev.savetick.internal.simulator.world.World;
import dev.savetick.shared.Document;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Writes the document, and finds, lists and erases keys by name and by user id. */
final class Users {
    private final AccountModel model;
    private final World world;

    Users(AccountModel model) {
        this.model = model;
        world = model.world;
    }

    void writeDocument(Server server, int amount) {
        long mark = model.freshMark();
        Map<String, String> tags = Map.of("rank", "t" + amount);
        String user = AccountModel.USERS.get(amount % 2);
        Account value = Account.NEW.changed(mark, amount % 10 == 1 ? -1 : amount);
        Document<Account> document = model.document(server);
        if (amount % 10 == 0) {
            write(server, state -> new State(Account.REMOVED.mark(), Map.of(), state.users()), document::remove);
        } else if (amount < 50) {
            write(server, state -> state.marked(mark), () -> document.set(value));
        } else {
            write(
                    server,
                    state -> new State(mark, tags, Set.of(user)),
                    () -> document.withMetadata(tags, List.of(user)).set(value));
        }
    }

    void erase(Server server, Key key) {
        Key.Window window = key.watch();
        Supplier<Ticket<Boolean>> call = () -> {
            key.erasuresAsked++;
            return key.isDocument()
                    ? model.document(server).erase()
                    : model.profile(server, key).erase();
        };
        model.change(server, key, "The erasure", call, done -> {
            key.erasuresAsked -= done.status() == Ticket.Status.UNKNOWN ? 0 : 1;
            world.require(
                    done.status() != Ticket.Status.DONE
                            || (done.value() ? window.sawErasure() : window.saw(it -> !it.exists())),
                    Invariant.ERASED_STAYS_ERASED,
                    () -> "The erasure of " + key + " gave " + done.value() + ", but the store held " + window + ".");
        });
    }

    void findUser(Server server, String user, boolean erases) {
        Map<Key, Key.Window> windows = watchAll();
        Admin admin = server.engine().admin();
        if (erases) {
            model.userErasures.add(user);
        }
        server.watch("the search for user " + user, erases ? admin.eraseUser(user) : admin.findUser(user), done -> {
            if (erases && done.status() != Ticket.Status.UNKNOWN) {
                model.userErasures.remove(user);
            }
            if (done.status() == Ticket.Status.DONE) {
                requireListed("User " + user, done.value(), windows, (key, stored) -> stored.hasUser(user));
                windows.forEach((key, window) -> world.require(
                        !erases || window.sawErasure() || done.value().stream().noneMatch(key::isNamedBy),
                        Invariant.ERASED_STAYS_ERASED,
                        () -> "Erasing user " + user + " named " + key + ", and left it."));
            }
        });
    }

    /** In pages of one, so that it takes several. */
    void listKeys(Server server, Key of, String prefix) {
        Map<Key, Key.Window> windows = watchAll();
        Calls.onAllPages(
                server,
                "the keys",
                server.engine().admin().keys(model.store(server, of), prefix, 1),
                listed -> requireListed(
                        "The keys from " + Text.quote(prefix),
                        listed,
                        windows,
                        (key, stored) -> stored.exists()
                                && !key.isDocument()
                                && key.id.scope().equals(of.id.scope())
                                && key.id.key().startsWith(prefix)));
    }

    private <R> void write(Server server, UnaryOperator<State> effect, Supplier<Ticket<R>> make) {
        Key key = model.document;
        Supplier<Ticket<R>> call = () -> {
            key.documentWrites.add(effect);
            return make.get();
        };
        model.change(server, key, "A write", call, done -> {
            if (done.status() != Ticket.Status.UNKNOWN) {
                boolean stored = !key.documentWrites.remove(effect);
                // Removals are all alike, so the auditor leaves each until its call has ended.
                boolean removal = effect.apply(key.stored().state()).mark() == Account.REMOVED.mark();

                world.require(
                        removal || stored == (done.status() == Ticket.Status.DONE),
                        Invariant.EXACTLY_ONCE,
                        () -> "A write of " + key + " ended as " + done + ", and left " + key.stored() + ".");
            }
        });
    }

    private Map<Key, Key.Window> watchAll() {
        Map<Key, Key.Window> windows = new LinkedHashMap<>();
        model.keys.forEach(key -> windows.put(key, key.watch()));
        return windows;
    }

    private void requireListed(
            String what, List<StoredKey> listed, Map<Key, Key.Window> windows, BiPredicate<Key, Stored> belongs) {
        windows.forEach((key, window) -> {
            List<StoredKey> found = listed.stream().filter(key::isNamedBy).toList();
            boolean fits = found.isEmpty()
                    ? window.saw(it -> !belongs.test(key, it))
                    : found.get(0)
                            .metadata()
                            .map(shown -> window.saw(it -> belongs.test(key, it) && it.shows(shown)))
                            .orElse(key.wasDamaged());
            world.require(
                    fits && found.size() <= 1,
                    Invariant.METADATA_FOLLOWS_THE_SAVE,
                    () -> what + " gave " + listed + ", but " + key + " was " + window + ".");
        });
    }
}
