package dev.savetick.internal.simulator.promises;

import static dev.savetick.internal.simulator.promises.Stage.json;

import dev.savetick.Event;
import dev.savetick.ProfileType;
import dev.savetick.View;
import dev.savetick.admin.ProgressListener;
import dev.savetick.admin.Report;
import dev.savetick.data.Edit;
import dev.savetick.data.Json;
import dev.savetick.data.Migration;
import dev.savetick.outcome.Reason;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Edits that meet a profile which does not load, or which has another shape than they were written for. */
final class Mends {
    static final List<Consumer<Stage>> SCENES = List.of(
            Mends::mend,
            Mends::mendPastBadEdit,
            Mends::failToMend,
            Mends::editBeforeMigration,
            Mends::editAfterMigration,
            Mends::editForNewerServer,
            Mends::viewBeforeMigration,
            Mends::tryType);

    private static final ProfileType<Old> OLD = ProfileType.builder(Stage.STORE, Old.class, new Old(0, 0, List.of()))
            .build();

    /** Its migration takes the first item away, so every position changes its meaning. */
    private static final ProfileType<New> NEW = ProfileType.builder(Stage.STORE, New.class, new New(0, 0, List.of()))
            .migration(Migration.rename("/gold", "coins").then(Migration.remove("/items/0")))
            .check(it -> Objects.checkIndex(it.level, 100))
            .build();

    private static final Json SOUND = json("{'gold':1,'level':1,'items':[10,20,30]}");
    private static final Json BROKEN = json("{'gold':'lots','level':1,'items':[10,'x']}");

    record Old(long gold, int level, List<Long> items) {}

    record New(long coins, int level, List<Long> items) {}

    private Mends() {}

    private static void mend(Stage stage) {
        stage.store(Stage.KEY, BROKEN);
        send(stage, Stage.UNTYPED, Edit.set("/gold", Json.of(7)), Edit.remove("/items/1"), Edit.add("/gold", 1));
        requireSettled(stage, OLD, "{'gold':8,'level':1,'items':[10]}");
        stage.requirePinned(Stage.KEY, "before mending", BROKEN);
    }

    private static void mendPastBadEdit(Stage stage) {
        stage.store(Stage.KEY, SOUND.set("/gold", "lots"));
        send(stage, Stage.UNTYPED, Edit.set("/items/9", Json.of(1)), Edit.set("/gold", Json.of(7)));
        requireSettled(stage, OLD, "{'gold':7,'level':1,'items':[10,20,30]}");
        stage.requireEvent(Event.Kind.EDIT_REJECTED, "/items/9");
    }

    private static void failToMend(Stage stage) {
        stage.store(Stage.KEY, BROKEN);
        send(stage, Stage.UNTYPED, Edit.set("/gold", Json.of(7)));
        stage.requireFailure(
                Reason.INVALID, "/items/1", stage.profile(OLD, Stage.KEY).open().opened());
        stage.requireStored(Stage.KEY, BROKEN);
        requirePending(stage, 1);
    }

    /** Those that the data or the check refuses must not take the others with them. */
    private static void editBeforeMigration(Stage stage) {
        stage.store(Stage.KEY, SOUND);
        send(
                stage,
                OLD,
                Edit.add("/gold", 4),
                Edit.add("/items/1", 1),
                Edit.add("/level", 500),
                Edit.add("/items/7", 1));
        requireSettled(stage, NEW, "{'coins':5,'level':1,'items':[21,30]}");
    }

    private static void editAfterMigration(Stage stage) {
        stage.store(Stage.KEY, SOUND);
        stage.await(stage.open(NEW).release());
        send(stage, OLD, Edit.add("/items/1", 1), Edit.add("/level", 1));
        requireSettled(stage, NEW, "{'coins':1,'level':2,'items':[20,30]}");
        stage.requireEvent(Event.Kind.TYPE_DIFFERS, "before migration 1");
    }

    private static void editForNewerServer(Stage stage) {
        stage.store(Stage.KEY, SOUND);
        send(stage, NEW, Edit.add("/items/0", 1));
        stage.await(stage.open(OLD).release());
        stage.requireStored(Stage.KEY, SOUND);
        requirePending(stage, 1);
        requireSettled(stage, NEW, "{'coins':1,'level':1,'items':[21,30]}");
    }

    /** A view with the pending edits shows what the next load will, and stores nothing. */
    private static void viewBeforeMigration(Stage stage) {
        stage.store(Stage.KEY, SOUND);
        send(stage, OLD, Edit.add("/gold", 10));
        send(stage, NEW, Edit.add("/coins", 100));
        stage.requireEqual(
                "A view with pending edits",
                stage.await(stage.profile(NEW, Stage.KEY).viewWithPending()).map(View::data),
                Optional.of(new New(111, 1, List.of(20L, 30L))));
        stage.requireStored(Stage.KEY, SOUND);
        requireSettled(stage, NEW, "{'coins':111,'level':1,'items':[20,30]}");
    }

    /** The trial must count just those whom an open would refuse, by their causes, and write nothing. */
    private static void tryType(Stage stage) {
        int wordy = stage.random().nextInt(2, 8);
        for (int player = 0; player < wordy; player++) {
            stage.store("wordy" + player, SOUND.set("/gold", "about " + player));
        }
        stage.store("sound", SOUND);
        stage.store("flat", SOUND.set("/level", Json.array()));
        stage.store("renamed", SOUND.remove("/level").set("/rank", 1));
        stage.store(Stage.KEY, SOUND.set("/gold", "lots"));
        send(stage, Stage.UNTYPED, Edit.set("/gold", Json.of(7)));
        stage.await(stage.profile(OLD, "absent").edit(Edit.add("/gold", 1)));

        Report report = stage.operate(admin -> admin.tryType(NEW, ProgressListener.none()));
        stage.requireEqual(
                "The count of a trial's keys and errors",
                List.of(report.keys(), report.errors()),
                List.of(wordy + 4L, wordy + 1L));
        stage.requireEqual(
                "What a trial found",
                report.findings().stream()
                        .map(it -> it.isError() + " " + it.place().replaceFirst(" .*", ""))
                        .toList(),
                List.of("true " + wordy, "true 1", "false 1"));
        stage.requireStored("sound", SOUND);
        requirePending(stage, 1);
    }

    private static void send(Stage stage, ProfileType<?> sender, Edit... edits) {
        Stream.of(edits)
                .forEach(edit -> stage.await(stage.profile(sender, Stage.KEY).edit(edit)));
    }

    /** A second visit must apply nothing again. */
    private static void requireSettled(Stage stage, ProfileType<?> type, String expected) {
        stage.requireLeft(stage.open(type), expected);
        requirePending(stage, 0);
        stage.requireLeft(stage.open(type), expected);
    }

    private static void requirePending(Stage stage, int count) {
        stage.requireEqual(
                "The number of pending edits",
                stage.await(stage.profile(Stage.UNTYPED, Stage.KEY).pending()).size(),
                count);
    }
}
