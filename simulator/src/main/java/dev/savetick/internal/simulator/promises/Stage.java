package dev.savetick.internal.simulator.promises;

import dev.savetick.Event;
import dev.savetick.Profile;
import dev.savetick.ProfileType;
import dev.savetick.SavetickException;
import dev.savetick.Session;
import dev.savetick.Ticket;
import dev.savetick.View;
import dev.savetick.data.Json;
import dev.savetick.history.History;
import dev.savetick.history.VersionView;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.simulator.hosts.QuietWorld;
import dev.savetick.internal.simulator.world.Calls;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Machine;
import dev.savetick.internal.simulator.world.Operator;
import dev.savetick.internal.simulator.world.Server;
import dev.savetick.internal.simulator.world.World;
import dev.savetick.outcome.Reason;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** A world without faults for one move. Each type has a server of its own, as each release of a game would. */
final class Stage {
    static final String STORE = "staged";
    static final String KEY = "ann";

    /** The store as a tool sees it. */
    static final ProfileType<Json> UNTYPED = ProfileType.builder(STORE, Json.class, Json.object())
            .acceptAnyMigrations()
            .build();

    private final World outer;
    private final QuietWorld quiet;
    private final Invariant invariant;
    private final IdentityHashMap<ProfileType<?>, Server> servers = new IdentityHashMap<>();

    Stage(World outer, Invariant invariant) {
        this.outer = outer;
        this.invariant = invariant;
        quiet = new QuietWorld(outer);
    }

    /** Single quotes stand for double ones. */
    static Json json(String text) {
        return Json.parse(text.replace('\'', '"'));
    }

    static <T> ProfileType.Builder<T> plain(Class<T> type, T template) {
        return ProfileType.builder(STORE, type, template).plainClasses();
    }

    /** An update of a mutable profile. */
    static <T> void change(Session<T> session, Consumer<T> change) {
        session.update(value -> {
            change.accept(value);
            return value;
        });
    }

    World world() {
        return quiet.inner;
    }

    List<Event> events() {
        return quiet.events;
    }

    RandomGenerator random() {
        return outer.random();
    }

    <T> T anyOf(List<T> choices) {
        return Calls.anyOf(outer, choices);
    }

    Server server(ProfileType<?> type) {
        Machine machine = servers.containsKey(type) ? servers.get(type).machine() : freeMachine();
        servers.put(type, machine.start());
        return machine.start();
    }

    <T> Profile<T> profile(ProfileType<T> type, String key) {
        return server(type).profiles(type).key(key);
    }

    <T> Session<T> open(ProfileType<T> type) {
        return open(type, KEY);
    }

    <T> Session<T> open(ProfileType<T> type, String key) {
        return await(profile(type, key).open().opened());
    }

    <R> R await(Ticket<R> ticket) {
        return quiet.await(ticket);
    }

    void pass(long millis) {
        long end = world().now() + millis;
        within("the time", millis, () -> world().now() >= end);
    }

    void within(String what, long millis, BooleanSupplier isOver) {
        quiet.within(what, millis, isOver);
    }

    <R> R operate(Operator.Task<R> task) {
        return Operator.run(world(), server(UNTYPED), task).orElseThrow();
    }

    <R> R operateInFolder(Operator.FileTask<R> task) {
        return Operator.inFolder(world(), server(UNTYPED), task).orElseThrow();
    }

    /** Behind the back of every type. */
    void store(String key, Json value) {
        Session<Json> session = open(UNTYPED, key);
        session.update(old -> value);
        await(session.release());
    }

    /** JSON's null if there is no such profile. */
    Json stored(String key) {
        return await(profile(UNTYPED, key).view()).map(View::data).orElse(Json.nullValue());
    }

    void requireStored(String key, Json expected) {
        requireEqual("The stored value of " + key, stored(key), expected);
    }

    /** Releases the session first. */
    void requireLeft(Session<?> session, String expected) {
        await(session.release());
        requireStored(session.key(), json(expected));
    }

    void requirePinned(String key, String label, Json expected) {
        History<Json> history = profile(UNTYPED, key).history();
        requireEqual(
                "The version pinned as " + Text.quote(label),
                await(history.list()).stream()
                        .filter(it -> it.label().equals(Optional.of(label)))
                        .findFirst()
                        .flatMap(it -> await(history.read(it.number())))
                        .map(VersionView::data),
                Optional.of(expected));
    }

    void requireEqual(String what, @Nullable Object found, Object expected) {
        require(expected.equals(found), () -> what + " is " + found + ", and not " + expected);
    }

    /** The call must throw, with a message that holds the cause. */
    void requireRefused(String cause, Runnable call) {
        try {
            call.run();
            require(false, () -> "A mistake about " + Text.quote(cause) + " was accepted");
        } catch (IllegalArgumentException | IllegalStateException | SavetickException refused) {
            requireSays(cause, String.valueOf(refused.getMessage()));
        }
    }

    void requireFailure(Reason reason, String cause, Ticket<?> ticket) {
        quiet.expectFailure(reason, cause, ticket);
    }

    void requireSays(String part, String said) {
        require(said.contains(part), () -> "The host was not told " + Text.quote(part) + ", but: " + said);
    }

    /** Among the events since the last such call. */
    void requireEvent(Event.Kind kind, String part) {
        pass(2L * world().setup().tickMillis());
        requireSays(
                part,
                quiet.events.stream()
                        .filter(it -> it.kind() == kind)
                        .map(Event::message)
                        .toList()
                        .toString());
        quiet.events.clear();
    }

    void require(boolean holds, Supplier<String> otherwise) {
        outer.require(holds, invariant, () -> otherwise.get() + ".");
    }

    private Machine freeMachine() {
        List<Machine> machines = world().machines();
        return servers.size() < machines.size()
                ? machines.get(servers.size())
                : world().addMachine("other" + servers.size());
    }
}
