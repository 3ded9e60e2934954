package dev.savetick.internal.simulator.upgrades;

import dev.savetick.ProfileType;
import dev.savetick.data.Json;
import dev.savetick.data.Migration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;

/** One of three releases of a game. Each has the same moves, written against its own types. */
record Release<T, I>(
        ProfileType<T> type,
        UnaryOperator<T> quest,
        Function<T, List<I>> items,
        BiFunction<T, List<I>, T> holding,
        LongFunction<I> loot,
        UnaryOperator<I> rebuilt,
        ToLongFunction<I> id) {
    static final String STORE = "heroes";
    static final int RENAMING = 2;

    static final List<Release<?, ?>> ALL = List.of(
            new Release<>(
                    ProfileType.builder(STORE, First.class, new First(0, List.of()))
                            .setAsideUnknown()
                            .build(),
                    hero -> new First(hero.xp + 1, hero.items),
                    First::items,
                    (hero, items) -> new First(hero.xp, items),
                    id -> new OldItem(id, OldKind.SWORD),
                    item -> new OldItem(item.id, item.kind),
                    OldItem::id),
            new Release<>(
                    ProfileType.builder(STORE, Second.class, new Second(0, 0, 1, List.of()))
                            .defaults(new Item(0, Kind.SWORD, 0))
                            .compatibleMigration(Release::addMana)
                            .build(),
                    hero -> new Second(hero.xp + 1, hero.mana + 1, hero.migrations, hero.items),
                    Second::items,
                    (hero, items) -> new Second(hero.xp, hero.mana, hero.migrations, items),
                    Release::enchanted,
                    item -> new Item(item.id, item.kind, item.power),
                    Item::id),
            new Release<>(
                    ProfileType.builder(STORE, Third.class, new Third())
                            .plainClasses()
                            .defaults(new Item(0, Kind.SWORD, 0))
                            .compatibleMigration(Release::addMana)
                            .migration(Migration.rename("/xp", "experience").then(hero -> hero.add("/migrations", 1)))
                            .build(),
                    Third::quest,
                    hero -> hero.items,
                    Third::holding,
                    Release::enchanted,
                    item -> new Item(item.id, item.kind, item.power),
                    Item::id));

    enum OldKind {
        SWORD
    }

    enum Kind {
        SWORD,
        WAND
    }

    record OldItem(long id, OldKind kind) {}

    record Item(long id, Kind kind, long power) {}

    record First(long xp, List<OldItem> items) {}

    /** {@code migrations} counts the steps that the data has been through. */
    record Second(long xp, long mana, long migrations, List<Item> items) {}

    static final class Third {
        long experience;
        long mana;
        long migrations = RENAMING;
        List<Item> items = new ArrayList<>();

        Third quest() {
            experience++;
            mana++;
            return this;
        }

        Third holding(List<Item> others) {
            items = others;
            return this;
        }
    }

    static long powerOf(long id) {
        return 7 * id;
    }

    /** The hero with a changed copy of its items. */
    T changing(T hero, Consumer<List<I>> change) {
        List<I> copy = new ArrayList<>(items.apply(hero));
        change.accept(copy);
        return holding.apply(hero, copy);
    }

    private static Item enchanted(long id) {
        return new Item(id, id % 3 == 0 ? Kind.WAND : Kind.SWORD, powerOf(id));
    }

    private static Json addMana(Json hero) {
        return hero.set("/mana", 0).add("/migrations", 1);
    }
}
