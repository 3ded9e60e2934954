package dev.savetick.internal.simulator.everyone;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/**
 * A profile whose parts show what work on everyone has done to it.
 *
 * @param grants the ids of the grants that it has had, in order
 * @param season what a reset empties; each visit adds a mark of its own
 */
public record Villager(String name, List<Item> items, List<String> grants, List<Long> season, String padding) {
    static final Villager NEW = new Villager("", List.of(), List.of(), List.of(), "");

    /** Only its id is indexed. */
    public record Item(long id, int wear) {}

    Villager granted(String id) {
        return new Villager(name, items, with(grants, id), season, padding);
    }

    Villager played(long mark, RandomGenerator random) {
        List<Item> kept = items.stream()
                .filter(it -> random.nextInt(4) > 0)
                .map(it -> new Item(it.id, random.nextInt(9)))
                .toList();
        return new Villager(
                random.nextInt(3) > 0
                        ? name
                        : List.of("Ann", "ann", "Annie", "Bob").get(random.nextInt(4)),
                random.nextBoolean() ? items : with(kept, new Item(random.nextInt(5), 0)),
                grants,
                with(season, mark),
                random.nextInt(9) > 0 ? padding : "x".repeat(900 - padding.length()));
    }

    private static <E> List<E> with(List<E> list, E last) {
        return Stream.concat(list.stream(), Stream.of(last)).toList();
    }
}
