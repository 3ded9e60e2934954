package dev.savetick.internal.bench;

import dev.savetick.ProfileType;
import dev.savetick.Profiles;
import dev.savetick.Savetick;
import dev.savetick.Session;
import dev.savetick.internal.engine.profile.ProfileDefinition;
import dev.savetick.internal.jobs.format.codec.Codec;
import java.util.List;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** For JMH: what the game thread pays for a profile that is a mutable class, beside one that is a record. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up first.
public class Copying {
    private static final int PROFILES = 100;

    @Param({"copy", "jackson", "update", "recordUpdate"})
    public String method = "copy";

    private final List<PlainPlayer> players = IntStream.range(0, PROFILES)
            .mapToObj(Samples::player)
            .map(PlainPlayer::of)
            .toList();
    private final ProfileType<PlainPlayer> type = ProfileType.builder("plain", PlainPlayer.class, new PlainPlayer())
            .plainClasses()
            .build();
    private final Codec<PlainPlayer> codec =
            ((ProfileDefinition<PlainPlayer>) type).storedType().codec();
    private List<Session<PlainPlayer>> classes;
    private List<Session<Player>> records;
    private int next;

    /** The engine ends with its JVM. */
    @Setup
    public void open() {
        Host host = new Host(Savetick.builder().inMemory(), 1000);
        records = host.populate(0, PROFILES, Samples::player);
        Profiles<PlainPlayer> plain = host.engine.profiles(type);
        classes = IntStream.range(0, PROFILES)
                .mapToObj(at -> plain.open(Samples.key(at)))
                .toList();
        while (classes.stream().anyMatch(it -> it.opened().isPending())) {
            host.awaitFrame();
            host.engine.tick();
        }
        IntStream.range(0, PROFILES).forEach(at -> classes.get(at).update(any -> players.get(at)));
    }

    @Benchmark
    public Object run() {
        next = (next + 1) % PROFILES;
        return switch (method) {
            case "copy" -> codec.lend(players.get(next));
            case "jackson" -> PlainPlayer.of(players.get(next));
            case "update" -> classes.get(next).update(PlainPlayer::earning);
            case "recordUpdate" -> records.get(next).update(Player::earning);
            default -> throw new IllegalArgumentException("No method is named " + method);
        };
    }
}
