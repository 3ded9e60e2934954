package dev.savetick.internal.simulator.promises;

import static dev.savetick.internal.simulator.promises.Stage.json;

import dev.savetick.ProfileType;
import dev.savetick.data.Json;
import dev.savetick.data.Migration;
import dev.savetick.outcome.Reason;
import java.util.List;
import java.util.function.Consumer;

/** Each step of {@link Migration} on one stored profile, with what docs/migrations.md says that it leaves. */
final class MigrationSteps {
    private static final Json OLD = json("{'gold':5,'coins':2,'home':null,'items':[{'id':1,'colour':'red'},{'id':2}]}");

    static final List<Consumer<Stage>> ROWS = List.of(
            gives(Migration.rename("/gold", "gems"), "{'gold':null,'gems':5}"),
            gives(
                    Migration.rename("/gold", "coins", (old, now) -> Json.of(10 * old.asLong() + now.asLong())),
                    "{'gold':null,'coins':52}"),
            gives(Migration.rename("/items/*/colour", "dye"), "{'items':[{'id':1,'dye':'red'},{'id':2}]}"),
            gives(Migration.move("/gold", "/bank/gold"), "{'gold':null,'bank':{'gold':5}}"),
            gives(
                    Migration.remove("/items/*/colour").then(Migration.remove("/gold")),
                    "{'gold':null,'items':[{'id':1},{'id':2}]}"),
            gives(Migration.remove("/home/door").then(Migration.remove("/items/0")), "{'items':[{'id':2}]}"),
            gives(
                    Migration.map("/items/*/id", id -> Json.of(-id.asLong())),
                    "{'items':[{'id':-1,'colour':'red'},{'id':-2}]}"),
            gives(Migration.filter("/items/*", item -> item.get("/colour").isEmpty()), "{'items':[{'id':2}]}"),
            fails(Migration.rename("/gold", "coins"), "there is a value already"),
            fails(Migration.remove("/gold/dust"), "an object or an array"),
            fails(Migration.remove("/items/colour"), "put a star before it"),
            fails(Migration.map("/items/*/colour", colour -> Json.of(colour.asLong())), "/items/0/colour"),
            malformed("is a path", () -> Migration.rename("/gold", "/gems")),
            malformed("end with a star", () -> Migration.filter("/items", item -> true)),
            malformed("same stars", () -> Migration.move("/items/*/id", "/id")),
            malformed("whole profile", () -> Migration.remove("")));

    private MigrationSteps() {}

    /** The change is a merge patch. */
    private static Consumer<Stage> gives(Migration step, String change) {
        return stage -> {
            stage.store(Stage.KEY, OLD);
            stage.await(stage.open(typeWith(step)).release());
            stage.requireStored(Stage.KEY, OLD.merge("", json(change)));
            stage.requirePinned(Stage.KEY, "before migration 1", OLD);
        };
    }

    private static Consumer<Stage> fails(Migration step, String cause) {
        return stage -> {
            stage.store(Stage.KEY, OLD);
            stage.requireFailure(
                    Reason.INVALID,
                    cause,
                    stage.profile(typeWith(step), Stage.KEY).open().opened());
            stage.requireStored(Stage.KEY, OLD);
        };
    }

    private static Consumer<Stage> malformed(String cause, Runnable making) {
        return stage -> stage.requireRefused(cause, making);
    }

    private static ProfileType<Json> typeWith(Migration step) {
        return ProfileType.builder(Stage.STORE, Json.class, Json.object())
                .migration(step)
                .build();
    }
}
