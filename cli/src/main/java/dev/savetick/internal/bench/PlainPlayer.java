package dev.savetick.internal.bench;

import java.util.List;
import java.util.Map;

/** A {@link Player} as a mutable class. Jackson fills it from the same JSON. */
@SuppressWarnings("NullAway.Init")
public final class PlainPlayer {
    public String name = "";
    public long coins;
    public int level;
    public Position position;
    public List<Item> inventory;
    public Map<String, Long> statistics;
    public List<Quest> quests;
    public List<String> friends;

    public static final class Position {
        public String world;
        public double x;
        public double y;
        public double z;
    }

    public static final class Item {
        public String id;
        public long serial;
        public int count;
        public int durability;
        public boolean bound;
        public List<String> enchantments;
    }

    public static final class Quest {
        public String id;
        public int stage;
        public long startedAt;
    }

    static PlainPlayer of(Object player) {
        return Samples.JACKSON.convertValue(player, PlainPlayer.class);
    }

    PlainPlayer earning() {
        coins++;
        return this;
    }
}
