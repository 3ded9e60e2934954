package dev.savetick.release;

import dev.savetick.ProfileType;
import dev.savetick.data.Bytes;
import dev.savetick.data.Json;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;

/** The game whose data the fixture holds. */
final class Game {
    static final Path FIXTURE = Path.of("src", "test", "resources", "release-1.0.0");
    static final Path FORMAT_TWO = FIXTURE.resolveSibling("release-1.1.0");
    static final String DATABASE = "saves.sqlite";
    static final String OPERATED = "operated.sqlite";
    static final String EXPORT = "export.jsonl";
    static final String RECOVERY = "recovery";

    record Player(long coins, List<String> items) {
        Player plus(long amount) {
            return new Player(coins + amount, items);
        }
    }

    record Coins(long amount) {}

    sealed interface Pet permits Dog {}

    record Dog(String name) implements Pet {}

    enum Rank {
        VETERAN
    }

    record Sampler(
            Pet pet,
            Rank rank,
            UUID id,
            Instant seen,
            LocalDate born,
            BigDecimal price,
            double ratio,
            Bytes skin,
            Optional<String> title,
            Map<Integer, Set<Boolean>> flags) {}

    static final Sampler SAMPLER = new Sampler(
            new Dog("Rëx 🐕"),
            Rank.VETERAN,
            new UUID(1, 2),
            Instant.parse("2020-02-03T04:05:06.789Z"),
            LocalDate.of(1999, 12, 31),
            new BigDecimal("1.50"),
            Double.NaN,
            Bytes.of(new byte[] {1, 2, 3}),
            Optional.empty(),
            Map.of(7, Set.of(true)));

    private Game() {}

    static ProfileType.Builder<Player> players() {
        return ProfileType.builder("players", Player.class, new Player(0, List.of()))
                .onMessage("coins", Coins.class, (player, coins) -> player.plus(coins.amount()));
    }

    /** The first step renames a field, and the second adds one that a {@link Player} can only carry. */
    static ProfileType.Builder<Player> veterans(int steps) {
        ProfileType.Builder<Player> type = ProfileType.builder("veterans", Player.class, new Player(0, List.of()));
        if (steps >= 1) {
            type.migration(
                    json -> json.set("/coins", json.get("/gold").orElseThrow()).remove("/gold"));
        }
        return steps < 2 ? type : type.compatibleMigration(json -> json.set("/title", "elder"));
    }

    static ProfileType<Json> untyped(String store) {
        return ProfileType.builder(store, Json.class, Json.object())
                .acceptAnyMigrations()
                .build();
    }

    static List<String> items(int count) {
        return IntStream.range(0, count).mapToObj(at -> "item number " + at).toList();
    }

    /** From one version to the next, a number changes, and items are inserted, replaced, moved and dropped. */
    static Player atVersion(int items, long version) {
        List<String> list = new ArrayList<>(items(items));
        for (int step = 1; step < version; step++) {
            list.add(step, "found \"at\" step " + step + ".".repeat(80));
            list.set(40 + step, "mended " + step);
            list.add(list.remove(2 * step));
            list.remove(90);
        }
        return new Player(version, list);
    }
}
