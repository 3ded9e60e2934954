package dev.savetick.internal.simulator.everyone;

import dev.savetick.ProfileType;
import dev.savetick.Profiles;
import dev.savetick.SavetickException;
import dev.savetick.Session;
import dev.savetick.Ticket;
import dev.savetick.admin.Everyone;
import dev.savetick.admin.Report;
import dev.savetick.admin.StoredKey;
import dev.savetick.internal.simulator.world.Calls;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Operator;
import dev.savetick.internal.simulator.world.Server;
import dev.savetick.internal.simulator.world.World;
import dev.savetick.outcome.Reason;
import dev.savetick.shared.Leaderboard;
import dev.savetick.shared.Score;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A database of its own, without faults, in which a few villagers have played. It knows what each of them has. */
final class Town {
    record Guild(long members) {}

    static final ProfileType<Villager> UNMIRRORED = type().build();

    final World calm;
    final Server server;
    final Profiles<Villager> people;
    final Map<String, Villager> values = new TreeMap<>();
    private final World world;

    Town(World world, ProfileType<Villager> type) {
        this.world = world;
        calm = Operator.emptyWorld(world);
        server = calm.machines().get(0).start();
        people = server.profiles(type);
        List.of("ann", "bob", "cy").subList(0, 2 + world.random().nextInt(2)).forEach(this::play);
    }

    static ProfileType.Builder<Villager> type() {
        return ProfileType.builder("townsfolk", Villager.class, Villager.NEW)
                .onMessage("grant", String.class, Villager::granted);
    }

    static long scoreOf(Villager villager) {
        return villager.season().size();
    }

    void play(String key) {
        Session<Villager> session = await(people.open(key).opened());
        session.addUserId("user " + key);
        session.update(it -> it.played(world.random().nextInt(1000), world.random()));
        await(session.release());
        values.put(key, session.data());
    }

    /** Well apart from what comes before and after. */
    Instant moment() {
        calm.runFor(world.setup().tuning().leaseMillis());
        Instant now = Instant.ofEpochMilli(calm.database().clockMillis());
        calm.runFor(world.setup().tuning().leaseMillis());
        return now;
    }

    Leaderboard board(String name) {
        return server.engine().shared().leaderboard(name);
    }

    Map<String, Long> scores(String board) {
        return await(board(board).top(10)).items().stream().collect(Collectors.toMap(Score::key, Score::score));
    }

    Map<String, Long> scoresOfValues() {
        return values.entrySet().stream().collect(Collectors.toMap(Map.Entry::getKey, it -> scoreOf(it.getValue())));
    }

    Map<String, Villager> stored() {
        return await(server.engine().admin().keysInAllScopes(people, "", 10)).items().stream()
                .collect(Collectors.toMap(
                        StoredKey::key,
                        it -> await(people.key(it.key()).view()).orElseThrow().data()));
    }

    Report everyone(Function<Everyone, Report> work) {
        return Operator.run(calm, server, admin -> work.apply(admin.everyone(people)))
                .orElseThrow();
    }

    /** Why the work was refused, or null. */
    @Nullable
    Reason refusalOf(Consumer<Everyone> work) {
        return Operator.run(calm, server, admin -> {
                    try {
                        work.accept(admin.everyone(people));
                        return Optional.<Reason>empty();
                    } catch (SavetickException refused) {
                        return Optional.of(refused.reason());
                    }
                })
                .orElseThrow()
                .orElse(null);
    }

    <R> R await(Ticket<R> ticket) {
        return Calls.await(calm, ticket);
    }

    void expect(String what, @Nullable Object found, @Nullable Object expected) {
        world.require(
                Objects.equals(found, expected),
                Invariant.EVERYONE_ONCE,
                () -> what + " gave " + found + ", and not " + expected + ".");
    }
}
