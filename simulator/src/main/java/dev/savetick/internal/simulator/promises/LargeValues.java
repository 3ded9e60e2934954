package dev.savetick.internal.simulator.promises;

import static dev.savetick.internal.simulator.promises.Stage.json;

import dev.savetick.Session;
import dev.savetick.data.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A large value is read, changed and compared in other ways than a small one, with the same results. */
final class LargeValues {
    private static final int ROWS = 280;
    private static final String FILLING = "x".repeat(1000);

    private LargeValues() {}

    static void play(Stage stage) {
        // The model is a plain list, which has been through no edit.
        List<Json> rows = new ArrayList<>(
                IntStream.range(0, ROWS).mapToObj(LargeValues::row).toList());
        Json before = Json.object()
                .set("/first", 1)
                .set("/gone", 2)
                .set("/rows", Json.array(rows))
                .set("/last", 3);
        stage.store(Stage.KEY, before);

        int at = stage.random().nextBoolean() ? ROWS - 1 : stage.random().nextInt(ROWS);
        Session<Json> session = stage.open(Stage.UNTYPED);
        stage.require(session.data().toString().equals(before.toString()), () -> "A large value loaded as another");
        session.update(value -> Json.object()
                .set("/first", 1)
                .set("/new", 4)
                .set(
                        "/rows",
                        value.add("/rows/" + at + "/id", ROWS).get("/rows").orElseThrow())
                .set("/last", 3));
        stage.await(session.release());
        rows.set(at, row(at + ROWS));
        stage.require(
                stage.stored(Stage.KEY).get("/rows").equals(Optional.of(Json.array(rows))),
                () -> "An edit of a large array stored another");

        stage.requireEqual(
                "The difference between two large versions",
                stage.await(session.profile().history().compare(1, 2)).stream()
                        .map(it -> List.of(it.pointer(), it.before(), it.after()))
                        .toList(),
                List.of(
                        List.of("/gone", number(2), Optional.empty()),
                        List.of("/rows/" + at + "/id", number(at), number(at + ROWS)),
                        List.of("/new", Optional.empty(), number(4))));
    }

    private static Json row(int id) {
        return json("{'tags':[],'more':{},'price':1.50,'kind':'ore'}")
                .set("/id", id)
                .set("/text", FILLING);
    }

    private static Optional<Json> number(long value) {
        return Optional.of(Json.of(value));
    }
}
