package dev.savetick.internal.simulator.promises;

import static dev.savetick.internal.simulator.promises.Stage.json;

import dev.savetick.Event;
import dev.savetick.Message;
import dev.savetick.Profile;
import dev.savetick.ProfileType;
import dev.savetick.Profiles;
import dev.savetick.Session;
import dev.savetick.Ticket;
import dev.savetick.Trade;
import dev.savetick.admin.ImportOptions;
import dev.savetick.admin.ProgressListener;
import dev.savetick.admin.Report;
import dev.savetick.data.Edit;
import dev.savetick.data.Json;
import dev.savetick.internal.jobs.feature.message.MessageKeys;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.simulator.hosts.DryRun;
import dev.savetick.internal.simulator.world.Calls;
import dev.savetick.internal.simulator.world.Database;
import dev.savetick.internal.simulator.world.Machine;
import dev.savetick.internal.simulator.world.Server;
import dev.savetick.internal.simulator.world.World;
import dev.savetick.outcome.Reason;
import dev.savetick.shared.ExpiringQueue;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Small things that a host does or meets, each of which has one right answer. */
final class Mishaps {
    static final List<Consumer<Stage>> SCENES = List.of(
            Mishaps::removeListeners,
            Mishaps::eraseDamagedHeader,
            Mishaps::giveToDamagedMailbox,
            Mishaps::countQueue,
            Mishaps::followRealWrites,
            Mishaps::askAfterUnsavable,
            Mishaps::sellToTypedStore,
            Mishaps::misuseTrade,
            Mishaps::sortEvents,
            Mishaps::importOverPurchase);

    private static final ProfileType<Json> TYPE = ProfileType.builder(Stage.STORE, Json.class, Json.object())
            .validator(value -> Objects.checkIndex(value.members().size(), 3))
            .build();
    private static final ProfileId ID = new ProfileId(ProfileId.Space.PROFILE, Stage.STORE, "", Stage.KEY);

    record Purse(long coins) {}

    private Mishaps() {}

    private static void removeListeners(Stage stage) {
        Session<Json> session = stage.open(TYPE);
        List<String> heard = new ArrayList<>();
        BiConsumer<Json, Json> onChange = (before, after) -> heard.add("change");
        Consumer<Reason> onEnd = reason -> heard.add("end");
        UnaryOperator<Json> lastWord = value -> value.set("/left", true);
        session.onChange(onChange);
        session.onChange((before, after) -> heard.add("kept"));
        session.onEnd(onEnd);
        session.beforeRelease(lastWord);
        stage.requireEqual(
                "What the removals of listeners returned",
                Stream.of(onChange, onEnd, lastWord, onChange)
                        .map(session::removeListener)
                        .toList(),
                List.of(true, true, true, false));
        stage.require(
                !stage.server(TYPE).engine().removeListener(onChange),
                () -> "An engine removed a listener that it never had");
        session.edit(Edit.add("/coins", 1));
        stage.requireLeft(session, "{'coins':1}");
        stage.requireEqual("What the listeners heard", heard, List.of("kept"));
    }

    /** Only the header names the user, and the index must be cleared without it. */
    private static void eraseDamagedHeader(Stage stage) {
        for (String key : List.of(Stage.KEY, "bob")) {
            Session<Json> session = stage.open(TYPE, key);
            session.addUserId("7");
            stage.await(session.release());
        }
        Database database = stage.world().database();
        database.damage(Keys.header(ID));
        stage.await(stage.profile(TYPE, Stage.KEY).erase());
        stage.requireEqual(
                "After an erasure, the number of a user's entries",
                database.truth().count(Range.under(Keys.user("7"))),
                1L);
        stage.requireStored(Stage.KEY, Json.nullValue());
    }

    private static void giveToDamagedMailbox(Stage stage) {
        Profile<Json> ann = stage.profile(TYPE, Stage.KEY);
        Session<Json> giver = stage.open(TYPE, "bob");
        Database database = stage.world().database();
        stage.await(ann.edit(Edit.add("/coins", 1)));
        // The damage comes after the gift has found room, and before its commit.
        Ticket<Void> gift = giver.gift(ann, Message.of(Edit.add("/coins", 10)), value -> {
            database.damage(MessageKeys.mailbox(ID));
            return value.add("/coins", -10);
        });
        stage.await(gift);
        stage.pass(500);
        stage.requireEvent(Event.Kind.MESSAGE_STUCK, "kept until its mailbox can be read");
        database.repair();
        Session<Json> recipient = stage.open(TYPE);
        stage.pass(1000);
        stage.requireLeft(recipient, "{'coins':11}");
    }

    /** Hidden items count, and expired ones do not. */
    private static void countQueue(Stage stage) {
        ExpiringQueue<Long> queue =
                stage.server(TYPE).engine().shared().queue("counted", Long.class, Duration.ofMinutes(1));
        int lasting = stage.random().nextInt(1, 5);
        LongStream.range(0, lasting).forEach(item -> stage.await(queue.add(item, 0, Duration.ofHours(1))));
        stage.await(queue.read(1, Duration.ZERO));
        stage.await(queue.add(-1L, 0, Duration.ofSeconds(1)));
        stage.requireEqual("The size of a queue", stage.await(queue.size()), lasting + 1);
        stage.pass(1100);
        stage.requireEqual("After an item expired, the size of a queue", stage.await(queue.size()), lasting);
    }

    /** A dry run drops its own version of a key once a real server has written that. */
    private static void followRealWrites(Stage stage) {
        stage.store(Stage.KEY, json("{'coins':1}"));
        World dry = DryRun.beside(stage.world());
        Profile<Json> profile = dry.addMachine("dry").start().profiles(TYPE).key(Stage.KEY);
        Session<Json> session = Calls.await(dry, profile.open().opened());
        session.edit(Edit.add("/coins", 10));
        Calls.await(dry, session.release());
        stage.requireStored(Stage.KEY, json("{'coins':1}"));
        stage.store(Stage.KEY, json("{'coins':2}"));
        stage.requireEqual(
                "After a real save, the profile in a dry run",
                Calls.await(dry, profile.open().opened()).data(),
                json("{'coins':2}"));
    }

    private static void askAfterUnsavable(Stage stage) {
        Session<Json> session = stage.open(TYPE);
        stage.requireRefused("returned null", () -> session.update(value -> nothing()));
        session.update(value -> json("{'a':1,'b':2,'c':3}"));
        stage.requireFailure(Reason.UNSAVABLE, "out of bounds", session.save());
        stage.within("a status that says why", 500, () -> session.status().startsWith("open, but cannot be saved"));
        stage.requireSays("OPEN=1", stage.server(TYPE).engine().statistics().toString());
        session.update(value -> value.remove("/c"));
        stage.requireLeft(session, "{'a':1,'b':2}");
        stage.requireRefused("released", () -> session.update(value -> value));
    }

    /** A shop without the game's type must not store what would lock a player out, even one whom the game has yet to meet. */
    private static void sellToTypedStore(Stage stage) {
        ProfileType<Purse> game =
                ProfileType.builder(Stage.STORE, Purse.class, new Purse(0)).build();
        Session<Purse> veteran = stage.open(game, "bob");
        veteran.edit(Edit.add("/coins", 1));
        stage.await(veteran.release());
        stage.await(stage.profile(Stage.UNTYPED, Stage.KEY).edit(Edit.set("/coins", Json.of("lots"))));
        stage.await(stage.open(Stage.UNTYPED).release());
        stage.requireEqual(
                "After a tool's visit, a new player's profile", stage.open(game).data(), new Purse(0));
    }

    private static void misuseTrade(Stage stage) {
        List<Session<Json>> both = List.of(stage.open(TYPE), stage.open(TYPE, "bob"));
        Session<Json> outsider = stage.open(TYPE, "cy");
        List<Trade> kept = new ArrayList<>();
        stage.await(stage.server(TYPE).engine().trade(both, trade -> {
            kept.add(trade);
            stage.requireRefused(
                    "not part of this trade", () -> trade.update(outsider, value -> value.add("/coins", 1)));
            trade.update(both.get(0), value -> value.add("/coins", 1));
        }));
        stage.requireRefused("has returned", () -> kept.get(0).data(both.get(0)));
        stage.requireLeft(both.get(0), "{'coins':1}");
        stage.requireEqual("The profile of one outside a trade", outsider.data(), Json.object());
    }

    /** An event gives its session only to one who asks with the right store. */
    private static void sortEvents(Stage stage) {
        Session<Json> session = stage.open(TYPE);
        Server server = stage.server(TYPE);
        Profiles<Purse> other = server.engine().profiles("other", Purse.class, new Purse(0));
        stage.pass(100);
        stage.requireEqual(
                "Who has opened, by the events,",
                stage.events().stream()
                        .filter(it -> it.kind() == Event.Kind.OPENED)
                        .map(it -> List.of(it.session(server.profiles(TYPE)), it.session(other)))
                        .toList(),
                List.of(List.of(Optional.of(session), Optional.empty())));
        server.machine().suffer(Machine.Trouble.CUT_OFF, 500);
        session.edit(Edit.add("/coins", 1));
        Ticket<Void> save = session.save();
        // A call in an outage may hang for a while before it fails.
        stage.within("a save", 30_000, () -> !save.isPending());
        List<Event> errors = stage.events().stream()
                .filter(it -> it.kind() == Event.Kind.STORE_ERROR)
                .toList();
        stage.require(
                !errors.isEmpty()
                        && errors.stream()
                                .allMatch(it -> it.session(other).isEmpty()
                                        && it.change(other).isEmpty()),
                () -> "An outage gave the events " + errors);
    }

    /** The operator must hear that the import takes away what a player has paid for. */
    private static void importOverPurchase(Stage stage) {
        stage.store(Stage.KEY, json("{'coins':1}"));
        Report report = stage.operateInFolder((admin, folder) -> {
            Path file = folder.resolve("all.jsonl");
            admin.export(file, ProgressListener.none());
            stage.await(stage.profile(TYPE, Stage.KEY).purchase("paid", Message.of(Edit.add("/coins", 10))));
            return admin.importFrom(
                    file, ImportOptions.of(ImportOptions.Format.SAVETICK).overwrite(), ProgressListener.none());
        });
        stage.requireSays("held the effects of 1", report.findings().toString());
        stage.requireStored(Stage.KEY, json("{'coins':1}"));
        stage.requirePinned(Stage.KEY, "before import", json("{'coins':11}"));
    }

    @SuppressWarnings("NullAway") // That is the mistake.
    private static Json nothing() {
        return null;
    }
}
