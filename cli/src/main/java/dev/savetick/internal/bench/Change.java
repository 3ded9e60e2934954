package dev.savetick.internal.bench;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;

/** What a player does between two saves. */
enum Change {
    /** Moves, earns a coin, and replaces one item. */
    TYPICAL,
    COUNTER,
    /** Earns a coin, in a game that builds every object of the profile anew. */
    REBUILT,
    EVERYTHING;

    // Made beforehand, so that making them is not taken for a cost of saving.
    private static final List<Player> OTHERS =
            IntStream.range(0, 1000).mapToObj(at -> Samples.player(~at)).toList();

    Player apply(Player old) {
        ThreadLocalRandom random = ThreadLocalRandom.current();
        Player other = OTHERS.get(random.nextInt(OTHERS.size()));
        return switch (this) {
            case TYPICAL ->
                typical(
                        old,
                        other.inventory().get(random.nextInt(other.inventory().size())),
                        random);
            case COUNTER -> old.earning();
            case REBUILT -> rebuilt(old.earning());
            case EVERYTHING -> other.earning();
        };
    }

    private static Player typical(Player old, Player.Item found, ThreadLocalRandom random) {
        Player.Item[] items = old.inventory().toArray(Player.Item[]::new);
        items[random.nextInt(items.length)] = found;
        Player.Position moved = new Player.Position(
                old.position().world(), random.nextDouble(9000), random.nextInt(256), random.nextDouble(9000));
        return new Player(
                old.name(),
                old.coins() + 1,
                old.level(),
                moved,
                List.of(items),
                old.statistics(),
                old.quests(),
                old.friends());
    }

    private static Player rebuilt(Player old) {
        Player.Position at = old.position();
        return new Player(
                old.name(),
                old.coins(),
                old.level(),
                new Player.Position(at.world(), at.x(), at.y(), at.z()),
                old.inventory().stream()
                        .map(it -> new Player.Item(
                                it.id(),
                                it.serial(),
                                it.count(),
                                it.durability(),
                                it.bound(),
                                it.enchantments().stream().toList()))
                        .toList(),
                Map.copyOf(new HashMap<>(old.statistics())),
                old.quests().stream()
                        .map(it -> new Player.Quest(it.id(), it.stage(), it.startedAt()))
                        .toList(),
                old.friends().stream().toList());
    }
}
