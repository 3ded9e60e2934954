package dev.savetick.internal.simulator.faulty;

import java.util.List;

/**
 * The faulty game's profile.
 *
 * @param plays counts the updates that were accepted
 * @param charm has a serialiser, which fails for one value
 */
public record Trader(long plays, long coins, List<String> items, Charm charm) {
    static final Trader NEW = new Trader(0, 100, List.of(), new Charm(false));

    public record Charm(boolean cursed) {}

    Trader played() {
        return new Trader(plays + 1, coins, items, charm);
    }

    Trader plus(long amount) {
        return new Trader(plays, coins + amount, items, charm);
    }

    Trader holding(List<String> newItems) {
        return new Trader(plays, coins, newItems, charm);
    }

    Trader cursed(boolean cursed) {
        return new Trader(plays, coins, items, new Charm(cursed));
    }

    boolean isValid() {
        return coins >= 0 && !charm.cursed;
    }
}
