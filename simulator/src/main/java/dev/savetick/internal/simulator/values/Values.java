package dev.savetick.internal.simulator.values;

import dev.savetick.Message;
import dev.savetick.Profile;
import dev.savetick.SavetickException;
import dev.savetick.Session;
import dev.savetick.Ticket;
import dev.savetick.View;
import dev.savetick.data.Edit;
import dev.savetick.data.Json;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.simulator.world.Action;
import dev.savetick.internal.simulator.world.Calls;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Prelude;
import dev.savetick.internal.simulator.world.Server;
import dev.savetick.internal.simulator.world.World;
import dev.savetick.outcome.Reason;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Each move takes a key of its own through a save, a load or an edit, and then compares what is stored with a table. */
public final class Values implements Prelude {
    private static final int KEYS_FOR_A_MOVE = 2;
    private static final Set<Reason> FAULTS = EnumSet.of(Reason.STORE_ERROR, Reason.TIMED_OUT, Reason.CLOSED);

    private final World world;
    private final List<Theme> themes;
    private int keys;

    /** One key, through its two types. */
    private record Subject(Server server, Profile<Everything> typed, Profile<Json> untyped) {}

    public Values(World world) {
        this.world = world;
        List<Action> actions = List.of(
                action("value-save", 1, this::save),
                action("value-spoil", 1, this::spoil),
                action("value-load", 3, this::load),
                action("value-edit", 3, this::edit));
        themes = List.of(new Theme(11, 14, actions, "", ""));
    }

    @Override
    public List<Theme> themes() {
        return themes;
    }

    private void save(Subject subject) {
        List<Samples.Sample> chosen = Stream.generate(() -> Calls.anyOf(world, Samples.SOUND))
                .limit(12)
                .toList();
        Everything value = Samples.valueWith(chosen);
        store(subject.server, subject.typed, old -> value, () -> {
            requireStored(subject, "", Samples.jsonWith(Samples.TEMPLATE_JSON, chosen), "A save");
            Calls.onDone(
                    subject.server,
                    "a typed view",
                    subject.typed.view(),
                    view -> require(
                            view.map(View::data).equals(Optional.of(value)), () -> value + " came back as " + view));
        });
    }

    private void spoil(Subject subject) {
        Samples.Sample sample = Calls.anyOf(world, Samples.UNSAVABLE);
        Session<Everything> session = subject.typed.open();
        Calls.onDone(subject.server, "a typed open", session.opened(), opened -> {
            try {
                session.tryUpdate(old -> Samples.valueWith(List.of(sample)));
            } catch (SavetickException refused) {
                require(
                        refused.getMessage().contains("nested deeper"),
                        () -> "An update was refused: " + refused.getMessage());
            }
            if (session.hasUnsavedChanges()) {
                subject.server.watch(
                        "an unsavable release",
                        session.release(),
                        done -> require(
                                done.status() != Ticket.Status.DONE,
                                () -> "An unsavable " + sample.field() + " was reported as saved"));
            }
        });
    }

    private void load(Subject subject) {
        Cases.Case it = Calls.anyOf(world, Cases.STORED);
        Json stored = Samples.TEMPLATE_JSON.apply(it.edit());
        store(subject.server, subject.untyped, old -> stored, () -> {
            Session<Everything> session = subject.typed.open();
            subject.server.watch("a typed open", session.opened(), opened -> {
                Reason reason = opened.failure().map(SavetickException::reason).orElse(null);
                if (reason != null && FAULTS.contains(reason)) {
                    return;
                }
                require(
                        reason == (it.result() == null ? Reason.INVALID : null),
                        () -> "After " + it.edit() + " an open was " + opened);
                if (it.result() == null) {
                    requireStored(subject, "", stored, "A refused open");
                } else if (session.isOpen()) {
                    session.setTag("loaded", "");
                    Calls.onDone(
                            subject.server, "a typed release", session.release(), none -> requireResult(subject, it));
                }
            });
        });
    }

    /** Now and then behind a message whose result cannot be saved, which must stay pending and hold nothing up. */
    private void edit(Subject subject) {
        Cases.Case it = Calls.anyOf(world, Cases.SENT);
        List<Message> ahead = world.random().nextInt(4) == 0 ? List.of(Message.of(Samples.SPOIL, 0L)) : List.of();
        ahead.forEach(subject.typed::send);
        Calls.onDone(
                subject.server,
                "an edit",
                subject.typed.edit(Edit.fromJson(Json.parse(it.edit().toString()))),
                id -> store(subject.server, subject.typed, null, () -> requireResult(subject, it)));
    }

    private void requireResult(Subject subject, Cases.Case it) {
        Json result = it.result();
        requireStored(
                subject,
                it.pointer(),
                result != null ? result : Samples.TEMPLATE_JSON,
                it.edit().toString());
    }

    private void requireStored(Subject subject, String pointer, Json expected, String cause) {
        Calls.onDone(subject.server, "an untyped view", subject.untyped.view(), view -> {
            Optional<Json> found = view.flatMap(it -> it.data().get(pointer));
            require(
                    found.equals(Optional.of(expected)) && found.orElseThrow().hashCode() == expected.hashCode(),
                    () -> cause + " left " + found + " at " + Text.quote(pointer) + ", and not " + expected);
        });
    }

    /** Opens, changes if there is a change, and releases. */
    private static <T> void store(Server server, Profile<T> profile, @Nullable UnaryOperator<T> change, Runnable then) {
        Calls.onDone(server, "an open for values", profile.open().opened(), session -> {
            if (change == null || session.tryUpdate(change)) {
                Calls.onDone(server, "a release of values", session.release(), none -> then.run());
            }
        });
    }

    private Action action(String name, int weight, Consumer<Subject> play) {
        return Calls.onServer(world, name, weight, (server, move) -> {
            for (int left = KEYS_FOR_A_MOVE; left > 0; left--) {
                UUID key = new UUID(0, ++keys);
                play.accept(new Subject(
                        server,
                        server.profiles(Samples.TYPED).key(key),
                        server.profiles(Samples.UNTYPED).key(key)));
            }
        });
    }

    private void require(boolean holds, Supplier<String> otherwise) {
        world.require(holds, Invariant.VALUES_SURVIVE, () -> otherwise.get() + ".");
    }
}
