package dev.savetick.internal.drill.game;

import dev.savetick.Message;
import dev.savetick.ProfileType;
import dev.savetick.Profiles;
import dev.savetick.Savetick;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/**
 * A drill's profile. Each action adds its id to the marks of every profile that it touches, so the stored profiles tell
 * how often each took effect, and on which side.
 *
 * @param chests empty, or for every fourth player, enough to be stored in fragments
 */
public record Player(List<String> marks, List<String> chests) {
    static final String MARK = "mark";

    private static final int CHESTS = 8;
    private static final int CHEST_BYTES = 6000;

    public static Profiles<Player> store(Savetick engine) {
        return engine.profiles(ProfileType.builder("players", Player.class, new Player(List.of(), List.of()))
                .onMessage(MARK, String.class, Player::marked)
                .build());
    }

    /** The message, or the product, that leaves a mark. */
    public static Message mark(String id) {
        return Message.of(MARK, id);
    }

    static boolean isLarge(String key) {
        return Integer.parseInt(key) % 4 == 0;
    }

    public Player marked(String id) {
        return new Player(Stream.concat(marks.stream(), Stream.of(id)).toList(), chests);
    }

    /** A chest has one of two contents, so fragments are shared between versions, dropped, and needed again. */
    Player restocked(RandomGenerator random) {
        List<String> stock = new ArrayList<>(chests);
        while (stock.size() < CHESTS) {
            stock.add(contents(stock.size()));
        }
        int chest = random.nextInt(CHESTS);
        stock.set(chest, contents(random.nextBoolean() ? chest : CHESTS + chest));
        return new Player(marks, List.copyOf(stock));
    }

    private static String contents(long seed) {
        byte[] bytes = new byte[CHEST_BYTES];
        new SplittableRandom(seed).nextBytes(bytes);
        return Base64.getEncoder().encodeToString(bytes);
    }
}
