package dev.savetick.internal.simulator.players;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The simulated game's profile. It carries its own evidence.
 *
 * @param mark names the {@link GameChange} that made this value, messages apart
 * @param goods coins and unique items
 * @param minted what this player has ever brought into the world
 * @param mail the messages, edits and purchases that were applied, in order
 */
public record Player(long mark, Map<String, Long> goods, Map<String, Long> minted, List<String> mail, Padding padding) {
    static final String COINS = "coins";
    static final Player NEW = new Player(0, Map.of(), Map.of(), List.of(), Padding.NONE);

    /** Every message, gift and product. */
    public record Token(String name, Map<String, Long> goods) {}

    /** Adds {@code times} the second tally to the first, leaving out zeros. */
    static Map<String, Long> sum(Map<String, Long> report, Map<String, Long> more, long times) {
        if (more.isEmpty()) {
            return report;
        }
        Map<String, Long> sum = new TreeMap<>(report);
        more.forEach(
                (name, count) -> sum.merge(name, times * count, (had, added) -> had + added == 0 ? null : had + added));
        return Collections.unmodifiableMap(sum);
    }

    Player marked(long newMark) {
        return new Player(newMark, goods, minted, mail, padding);
    }

    Player minting(Map<String, Long> found) {
        return new Player(mark, sum(goods, found, 1), sum(minted, found, 1), mail, padding);
    }

    Player gaining(Map<String, Long> change, long times) {
        return new Player(mark, sum(goods, change, times), minted, mail, padding);
    }

    Player receiving(Token token) {
        List<String> more = new ArrayList<>(mail);
        more.add(token.name);
        return new Player(mark, sum(goods, token.goods, 1), minted, Collections.unmodifiableList(more), padding);
    }

    Player carrying(Padding newPadding) {
        return new Player(mark, goods, minted, mail, newPadding);
    }

    /** One of the things that the player has: an item, or some of the coins. Empty if there is nothing. */
    Map<String, Long> pick(int choice) {
        if (goods.isEmpty()) {
            return goods;
        }
        Map.Entry<String, Long> picked =
                List.copyOf(new TreeMap<>(goods).entrySet()).get(choice % goods.size());
        return Map.of(picked.getKey(), 1 + choice % picked.getValue());
    }

    boolean has(Map<String, Long> wanted) {
        return wanted.entrySet().stream().allMatch(it -> goods.getOrDefault(it.getKey(), 0L) >= it.getValue());
    }
}
