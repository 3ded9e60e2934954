package dev.savetick.internal.simulator.promises;

import static dev.savetick.internal.simulator.promises.Stage.json;

import dev.savetick.Binding;
import dev.savetick.Event;
import dev.savetick.Logins;
import dev.savetick.Message;
import dev.savetick.Profile;
import dev.savetick.ProfileType;
import dev.savetick.Session;
import dev.savetick.Ticket;
import dev.savetick.data.Edit;
import dev.savetick.data.Json;
import dev.savetick.outcome.Reason;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Bindings that fail, end or meet another change to their profile, and logins that outlast a reload or a kick. */
final class BoundScenes {
    static final List<Consumer<Stage>> SCENES = Stream.<Consumer<BoundScenes>>of(
                    BoundScenes::changeBothInOneFunction,
                    BoundScenes::changeBothInPlace,
                    BoundScenes::closeBinding,
                    BoundScenes::failToCopyIn,
                    BoundScenes::failToCopyOut,
                    BoundScenes::stallOwner,
                    BoundScenes::resume,
                    BoundScenes::ignoreKicks)
            .<Consumer<Stage>>map(scene -> stage -> scene.accept(new BoundScenes(stage)))
            .toList();

    private static final ProfileType<Json> TYPE = ProfileType.builder(
                    Stage.STORE, Json.class, json("{'coins':0,'arrows':0}"))
            .build();
    private static final ProfileType<Knight> KNIGHTS = Knight.type();

    private final Stage stage;

    /** The state that lives in the game. */
    private long arrows;

    private boolean broken;

    private BoundScenes(Stage stage) {
        this.stage = stage;
    }

    private void changeBothInOneFunction() {
        Session<Json> session = stage.open(TYPE);
        session.bind(this::copyIn, this::copyOut);
        session.update(value -> {
            arrows += 3;
            return value.add("/coins", 1);
        });
        stage.requireRefused(
                "both in the game and in the profile",
                () -> session.update(value -> {
                    arrows += 10;
                    return value.add("/arrows", 20);
                }));
        requireArrows(3);
        stage.requireLeft(session, "{'coins':1,'arrows':3}");
    }

    private void changeBothInPlace() {
        Session<Knight> session = stage.open(KNIGHTS);
        session.bind(
                knight -> {
                    knight.coins = arrows;
                    return knight;
                },
                knight -> arrows = knight.coins);
        session.data().counts.put("wins", 1L);
        arrows = 3;
        stage.await(session.save());
        session.data().coins = 20;
        arrows = 4;
        Ticket<Void> save = session.save();
        stage.within("a save", 1000, () -> !save.isPending());
        stage.requireEvent(Event.Kind.SAVE_FAILED, "gave way to the game's bound state");
        stage.await(session.release());
        stage.requireStored(Stage.KEY, json(Knight.START).set("/coins", 4).set("/counts/wins", 1));
    }

    /** It takes a last copy, and after that neither side hears of the other. */
    private void closeBinding() {
        Session<Json> session = stage.open(TYPE);
        Binding binding = session.bind(this::copyIn, this::copyOut);
        arrows = 3;
        binding.close();
        stage.pass(200);
        arrows = 50;
        session.edit(Edit.add("/arrows", 1));
        requireArrows(50);
        stage.requireLeft(session, "{'coins':0,'arrows':4}");
    }

    private void failToCopyIn() {
        Session<Json> session = stage.open(TYPE);
        session.bind(this::copyIn, this::copyOut);
        arrows = 3;
        broken = true;
        stage.requireRefused("copy from the game failed", () -> session.edit(Edit.add("/coins", 1)));
        stage.requireFailure(Reason.REFUSED, "copy from the game failed", session.save());
        stage.await(session.profile().edit(Edit.add("/arrows", 10)));
        stage.pass(1000);
        stage.requireEvent(Event.Kind.MESSAGE_STUCK, "stay pending");
        requireArrows(3);
        broken = false;
        stage.await(session.release());
        stage.requireLeft(stage.open(TYPE), "{'coins':0,'arrows':13}");
    }

    /** The game lacks the change, so a later copy in would undo it. */
    private void failToCopyOut() {
        Session<Json> session = stage.open(TYPE);
        session.bind(value -> value.set("/arrows", arrows), this::copyOut);
        broken = true;
        session.edit(Edit.add("/arrows", 7));
        stage.require(!session.isOpen(), () -> "A session went on after its copy into the game had failed");
        stage.pass(1000);
        stage.requireStored(Stage.KEY, json("{'coins':0,'arrows':7}"));
    }

    private void stallOwner() {
        Session<Json> session = stage.open(TYPE);
        Deque<Runnable> tasks = new ArrayDeque<>();
        AtomicBoolean onOwner = new AtomicBoolean(true);
        session.bind(this::copyIn, this::copyOut, tasks::add, onOwner::get);
        arrows = 3;
        onOwner.set(false);
        Profile<Json> friend = stage.profile(TYPE, "bob");
        Ticket<Void> gift = session.gift(friend, Message.of(Edit.add("/arrows", 1)), value -> value.add("/arrows", -1));
        stage.await(session.profile().edit(Edit.add("/arrows", 10)));
        stage.pass(6500);
        stage.requireFailure(Reason.TIMED_OUT, "has not run a task", gift);
        requireArrows(3);

        onOwner.set(true);
        while (!tasks.isEmpty()) {
            tasks.remove().run();
        }
        stage.within("an edit", 6000, () -> arrows == 13);
        stage.requireLeft(session, "{'coins':0,'arrows':13}");
        stage.requireEqual("The mail from a failed gift", stage.await(friend.pending()), List.of());
    }

    /** One who has a profile gets it. One who has played without keeps what they have. */
    private void resume() {
        boolean known = stage.random().nextBoolean();
        if (known) {
            stage.store(Stage.KEY, json("{'coins':0,'arrows':8}"));
        }
        arrows = 3;
        List<String> kicks = new ArrayList<>();
        Logins<String, Json> logins = logins(kicks);
        logins.resume(List.of(Stage.KEY));
        requireArrows(known ? 8 : 3);
        Optional<Session<Json>> session = logins.session(Stage.KEY);
        stage.require(
                session.isPresent() && logins.joined(Stage.KEY).equals(session) && kicks.isEmpty(),
                () -> "A resumed player has no session, or was kicked");
        stage.requireEqual(
                "A resumed profile", session.orElseThrow().data().get("/arrows"), Optional.of(Json.of(arrows)));
        stage.requireRefused("key must be", () -> logins.loggingIn(1.5));
    }

    /** Another plugin cancels each kick. */
    private void ignoreKicks() {
        List<String> kicks = new ArrayList<>();
        Logins<String, Json> logins = logins(kicks);
        stage.await(logins.loggingIn(Stage.KEY));
        stage.await(logins.joined(Stage.KEY).orElseThrow().release());
        stage.pass(85_000);
        stage.requireEqual("The number of kicks, at once and then for a minute,", kicks.size(), 7);
    }

    private Logins<String, Json> logins(List<String> kicks) {
        return stage.server(TYPE)
                .profiles(TYPE)
                .<String>logins(player -> player, (player, why) -> kicks.add(why))
                .bind((value, player) -> copyIn(value), (value, player) -> copyOut(value));
    }

    private Json copyIn(Json value) {
        requireWhole();
        return value.set("/arrows", arrows);
    }

    private void copyOut(Json value) {
        requireWhole();
        arrows = value.get("/arrows").orElseThrow().asLong();
    }

    private void requireWhole() {
        if (broken) {
            throw new IllegalStateException("the quiver is gone");
        }
    }

    private void requireArrows(long expected) {
        stage.requireEqual("The number of arrows in the game", arrows, expected);
    }
}
