package dev.savetick.internal.simulator.accounts;

import dev.savetick.Profile;
import dev.savetick.ProfileType;
import dev.savetick.Profiles;
import dev.savetick.SavetickException;
import dev.savetick.Ticket;
import dev.savetick.history.History;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Move;
import dev.savetick.internal.simulator.world.Server;
import dev.savetick.internal.simulator.world.World;
import dev.savetick.outcome.Reason;
import dev.savetick.shared.Document;
import dev.savetick.shared.Leaderboard;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The model that the game's moves share, and their way to the engines. */
final class AccountModel {
    static final List<String> USERS = List.of("7", "77");

    final World world;
    final Policy policy;
    private final ProfileType<Account> type;
    private final ProfileType<Account> documentType;
    /** Two of the profiles differ only in their scope. */
    final List<Key> profiles;

    final Key document = new Key(new ProfileId(ProfileId.Space.DOCUMENT, Policy.STORE, "guilds", "ann"));
    final List<Key> keys;
    final List<String> userErasures = new ArrayList<>();
    private long marks = Account.LEGACY.mark();

    AccountModel(World world) {
        this.world = world;
        policy = Policy.of(world.setup().tuning());
        type = policy.profileType();
        documentType = policy.forDocuments().build();
        profiles = List.of(profile("", Policy.VETERAN), profile("season", Policy.VETERAN), profile("", "ann"));
        keys = Stream.concat(profiles.stream(), Stream.of(document)).toList();
    }

    long freshMark() {
        return ++marks;
    }

    Key profileOf(Move move) {
        return profiles.get(move.player() % profiles.size());
    }

    /** The move's profile, or now and then the document if it is in use. */
    Key keyOf(Move move) {
        return move.amount() % 3 == 2 && document.timeline.size() > 1 ? document : profileOf(move);
    }

    Profiles<Account> store(Server server, Key key) {
        Profiles<Account> store = server.profiles(type);
        return key.id.scope().isEmpty() ? store : store.scoped(key.id.scope());
    }

    Profile<Account> profile(Server server, Key key) {
        return store(server, key).key(key.id.key());
    }

    Leaderboard board(Server server, Key key) {
        Leaderboard board = server.engine().shared().leaderboard(Policy.BOARD);
        return key.id.scope().isEmpty() ? board : board.scoped(key.id.scope());
    }

    Document<Account> document(Server server) {
        return server.engine()
                .shared()
                .documents(documentType)
                .scoped(document.id.scope())
                .key(document.id.key());
    }

    History<Account> history(Server server, Key key) {
        return key.isDocument()
                ? document(server).history()
                : profile(server, key).history();
    }

    void onServer(Move move, Consumer<Server> action) {
        Server server = world.machine(move).server();
        if (server != null) {
            world.onGameThread(() -> action.accept(server));
        }
    }

    /** Makes a call, and if it is done, requires that its answer fits one of the states that the key had meanwhile. */
    <R> void read(
            Server server, Key key, String what, Ticket<R> ticket, Invariant invariant, BiPredicate<R, Stored> fits) {
        Key.Window window = key.watch();
        watch(server, key, what, ticket, done -> {
            if (done.status() == Ticket.Status.DONE) {
                world.require(
                        window.saw(stored -> fits.test(done.value(), stored)),
                        invariant,
                        () -> what + " of " + key + " gave " + done.value() + ", but the store held " + window + ".");
            }
        });
    }

    /** Makes a call that writes, unless the server has one under way for that key. */
    <R> void change(Server server, Key key, String what, Supplier<Ticket<R>> call, Consumer<Ticket<R>> then) {
        if (key.busy.add(server)) {
            watch(server, key, what, call.get(), done -> {
                key.busy.remove(server);
                then.accept(done);
            });
        }
    }

    <R> void watch(Server server, Key key, String what, Ticket<R> ticket, Consumer<Ticket<R>> then) {
        server.watch(what + " of " + key, ticket, done -> {
            Reason reason = reasonOf(done);
            world.require(
                    reason != Reason.TOO_NEW && (reason != Reason.DAMAGED || key.wasDamaged()),
                    Invariant.DAMAGE_IS_REPORTED,
                    () -> what + " of the intact " + key + " ended as " + done);
            then.accept(done);
        });
    }

    static @Nullable Reason reasonOf(Ticket<?> ticket) {
        return ticket.failure().map(SavetickException::reason).orElse(null);
    }

    private static Key profile(String scope, String key) {
        return new Key(new ProfileId(ProfileId.Space.PROFILE, Policy.STORE, scope, key));
    }
}
