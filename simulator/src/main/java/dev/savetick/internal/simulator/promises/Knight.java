package dev.savetick.internal.simulator.promises;

import dev.savetick.ProfileType;
import dev.savetick.data.Json;
import dev.savetick.data.Serializer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Date;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** A mutable profile with a field of each kind in docs/classes.md. */
@SuppressWarnings({"JavaUtilDate", "JdkObsolete", "NonApiType"}) // Games have them.
final class Knight {
    static final String START = """
            {'coins':0,'speed':1.5,'rune':'a','slots':[0,0],'times':[0],'weights':[0.5],'skin':'AA==','hands':[null,null],
             'bag':[],'spares':[],'titles':[],'route':[],'chores':[],'seen':[],'skills':[],'levels':{},'counts':{},'ranks':{},
             'chests':{},'guests':{},'pet':null,'mount':{'@type':'Mount','pace':1},'joined':0,'kills':0,'motto':'','notes':{},
             'relics':[],'vault':{}}""";

    long coins;
    double speed = 1.5;
    char rune = 'a';
    int[] slots = new int[2];
    long[] times = new long[1];
    double[] weights = {0.5};
    byte[] skin = new byte[1];

    @Nullable
    Item[] hands = new Item[2];

    List<Item> bag = new ArrayList<>();
    Set<Item> spares = new LinkedHashSet<>();
    Set<String> titles = new TreeSet<>();
    ArrayDeque<Long> route = new ArrayDeque<>();
    List<Item> chores = new LinkedList<>();
    Set<String> seen = ConcurrentHashMap.newKeySet();
    EnumSet<Skill> skills = EnumSet.noneOf(Skill.class);
    EnumMap<Skill, Long> levels = new EnumMap<>(Skill.class);
    HashMap<String, Long> counts = new HashMap<>();
    Map<String, Long> ranks = new TreeMap<>();
    Map<String, Item> chests = new LinkedHashMap<>();
    Map<String, Long> guests = new ConcurrentHashMap<>();
    Optional<Item> pet = Optional.empty();
    Mount mount = new Mount();
    Date joined = new Date(0);
    AtomicLong kills = new AtomicLong();
    StringBuilder motto = new StringBuilder();
    Json notes = Json.object();
    io.vavr.collection.Vector<Item> relics = io.vavr.collection.Vector.empty();
    io.vavr.collection.Map<String, Item> vault = io.vavr.collection.HashMap.empty();

    enum Skill {
        FISHING,
        MINING
    }

    static class Thing {
        long id;
    }

    /** Without {@code equals}, as most items are. */
    static final class Item extends Thing {
        int wear;

        static Item of(long id) {
            Item item = new Item();
            item.id = id;
            return item;
        }
    }

    static sealed class Mount permits Horse {
        int pace = 1;
    }

    static final class Horse extends Mount {
        boolean shod;
    }

    static ProfileType<Knight> type() {
        return Stage.plain(Knight.class, new Knight())
                .serializer(
                        StringBuilder.class,
                        Serializer.of(it -> Json.of(it.toString()), text -> new StringBuilder(text.asText())))
                .check(knight -> {
                    if (knight.coins < 0) {
                        throw new IllegalArgumentException("overdrawn");
                    }
                })
                .build();
    }
}
