package dev.savetick.internal.simulator.promises;

import static dev.savetick.internal.simulator.promises.Stage.json;

import dev.savetick.ProfileType;
import dev.savetick.Session;
import dev.savetick.data.Edit;
import dev.savetick.data.Json;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Changes a mutable profile in every way that a game can, and keeps its JSON alongside as the model. */
@SuppressWarnings("JavaUtilDate") // Games have them.
final class ClassPlay {
    private static final int CHANGES = 14;
    private static final ProfileType<Knight> TYPE = Knight.type();
    private static final ProfileType<Knight> ELSEWHERE = Knight.type();

    /** One change, as the game makes it and as an edit says it. */
    private record Change(Consumer<Knight> toObject, Edit toJson) {}

    private final Stage stage;
    private Session<Knight> session;
    private Json model = json(Knight.START);

    private ClassPlay(Stage stage) {
        this.stage = stage;
        session = stage.open(TYPE);
    }

    static void play(Stage stage) {
        ClassPlay play = new ClassPlay(stage);
        IntStream.rangeClosed(1, CHANGES).forEach(play::change);
        stage.await(play.session.release());
        stage.requireStored(Stage.KEY, play.model);
    }

    private void change(int number) {
        Change change = stage.anyOf(changes(number));
        UnaryOperator<Knight> function = knight -> {
            change.toObject.accept(knight);
            return knight;
        };
        // What a function did before it threw must show nowhere.
        stage.requireRefused(
                "second thoughts",
                () -> session.update(knight -> {
                    stage.anyOf(changes(-number)).toObject.accept(knight);
                    throw new IllegalStateException("second thoughts");
                }));
        switch (stage.random().nextInt(4)) {
            case 0 -> session.update(function);
            case 1 -> session.edit(change.toJson);
            default -> change.toObject.accept(session.data());
        }
        model = model.apply(change.toJson);
        switch (stage.random().nextInt(4)) {
            case 0 -> {
                stage.await(session.release());
                session = stage.open(stage.random().nextBoolean() ? TYPE : ELSEWHERE);
            }
            case 1 -> {
                stage.await(session.save());
                stage.requireStored(Stage.KEY, model);
            }
            default -> {}
        }
    }

    /** The number rises, and so do the names that are made of it. So a sorted collection appends, as the model does. */
    private List<Change> changes(int number) {
        String name = "n" + (100 + number);
        long value = number;
        Json item = Json.object().set("/id", value).set("/wear", 0);
        List<Change> changes = new ArrayList<>(List.of(
                new Change(it -> it.coins += 5, Edit.add("/coins", 5)),
                new Change(it -> it.speed += 1, Edit.add("/speed", 1)),
                set("/rune", Json.of("z"), it -> it.rune = 'z'),
                new Change(it -> it.slots[1]++, Edit.add("/slots/1", 1)),
                new Change(it -> it.times[0]++, Edit.add("/times/0", 1)),
                new Change(it -> it.weights[0]++, Edit.add("/weights/0", 1)),
                set("/skin", Json.of("AQ=="), it -> it.skin[0] = 1),
                set("/hands/1", item, it -> it.hands[1] = Knight.Item.of(value)),
                set("/bag/-", item, it -> it.bag.add(Knight.Item.of(value))),
                set("/spares/-", item, it -> it.spares.add(Knight.Item.of(value))),
                set("/titles/-", Json.of(name), it -> it.titles.add(name)),
                set("/route/-", Json.of(value), it -> it.route.add(value)),
                set("/chores/-", item, it -> it.chores.add(Knight.Item.of(value))),
                set("/seen/-", Json.of(name), it -> it.seen.add(name)),
                set("/skills", json("['MINING']"), it -> it.skills.add(Knight.Skill.MINING)),
                set("/levels/FISHING", Json.of(value), it -> it.levels.put(Knight.Skill.FISHING, value)),
                set("/counts/" + name, Json.of(1), it -> it.counts.put(name, 1L)),
                set("/ranks/" + name, Json.of(1), it -> it.ranks.put(name, 1L)),
                set("/chests/home", item, it -> it.chests.put("home", Knight.Item.of(value))),
                set("/guests/" + name, Json.of(1), it -> it.guests.put(name, 1L)),
                set("/pet", item, it -> it.pet = Optional.of(Knight.Item.of(value))),
                set("/mount", json("{'@type':'Horse','pace':1,'shod':false}"), it -> it.mount = new Knight.Horse()),
                new Change(it -> it.mount.pace++, Edit.add("/mount/pace", 1)),
                set("/joined", Json.of(value), it -> it.joined.setTime(value)),
                new Change(it -> it.kills.incrementAndGet(), Edit.add("/kills", 1)),
                set("/motto", Json.of(name), it -> it.motto.replace(0, it.motto.length(), name)),
                set("/notes/last", Json.of(value), it -> it.notes = it.notes.set("/last", value)),
                set("/relics/-", item, it -> it.relics = it.relics.append(Knight.Item.of(value))),
                set("/vault/top", item, it -> it.vault = it.vault.put("top", Knight.Item.of(value)))));
        addWear(changes, "/hands/1", it -> it.hands[1]);
        addWear(changes, "/bag/0", it -> it.bag.get(0));
        addWear(changes, "/chests/home", it -> it.chests.get("home"));
        addWear(changes, "/pet", it -> it.pet.orElseThrow());
        addWear(changes, "/relics/0", it -> it.relics.get(0));
        addWear(changes, "/vault/top", it -> it.vault.get("top").get());
        return changes;
    }

    /** A change deep inside, which only a deep copy keeps apart and only a deep look finds. */
    private void addWear(List<Change> changes, String pointer, Function<Knight, Knight.@Nullable Item> item) {
        if (model.get(pointer + "/wear").isPresent()) {
            Change wear =
                    new Change(it -> Objects.requireNonNull(item.apply(it)).wear++, Edit.add(pointer + "/wear", 1));
            changes.addAll(Collections.nCopies(3, wear));
        }
    }

    private static Change set(String pointer, Json value, Consumer<Knight> toObject) {
        return new Change(toObject, Edit.set(pointer, value));
    }
}
