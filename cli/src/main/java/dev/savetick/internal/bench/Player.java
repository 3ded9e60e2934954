package dev.savetick.internal.bench;

import java.util.List;
import java.util.Map;

/** The payload of every benchmark: a profile of about 4 KB of JSON, which differs from player to player. */
public record Player(
        String name,
        long coins,
        int level,
        Position position,
        List<Item> inventory,
        Map<String, Long> statistics,
        List<Quest> quests,
        List<String> friends) {
    static final Player NEW =
            new Player("", 0, 1, new Position("lobby", 0, 0, 0), List.of(), Map.of(), List.of(), List.of());

    public record Position(String world, double x, double y, double z) {}

    public record Item(String id, long serial, int count, int durability, boolean bound, List<String> enchantments) {}

    public record Quest(String id, int stage, long startedAt) {}

    Player earning() {
        return new Player(name, coins + 1, level, position, inventory, statistics, quests, friends);
    }

    Player carrying(List<Item> items) {
        return new Player(name, coins, level, position, List.copyOf(items), statistics, quests, friends);
    }
}
