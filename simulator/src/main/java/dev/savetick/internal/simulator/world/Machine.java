package dev.savetick.internal.simulator.world;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What outlives an engine: a name, a clock, a disk for recovery files, and a network with its troubles. */
public final class Machine {
    private final World world;
    private final int index;
    private final String name;
    private final MemoryRecoveryFolder recoveryFolder;
    private final long[] troubledUntil = new long[Trouble.values().length];
    private final List<Span> outages = new ArrayList<>();
    private final List<Server> servers = new ArrayList<>();
    private long clockOffsetMillis;
    private int driftPerMille;

    public enum Trouble {
        /** Nothing runs, as in a long garbage collection. */
        PAUSED,
        /** The host does not tick; its workers go on. */
        STALLED,
        SLOW,
        CUT_OFF,
        THROTTLED,
        /** The store refuses its writes until somebody mends it. */
        REFUSED,
        LOSING_SIGNALS
    }

    public record Span(long from, long to) {}

    Machine(World world, int index, String name) {
        this.world = world;
        this.index = index;
        this.name = name;
        recoveryFolder = new MemoryRecoveryFolder(world);
    }

    public int index() {
        return index;
    }

    public String name() {
        return name;
    }

    /** The engine that runs or is closing here, if there is one. */
    public @Nullable Server server() {
        Server last = servers.isEmpty() ? null : servers.get(servers.size() - 1);
        return last != null && last.isAlive() ? last : null;
    }

    /** Every engine that has run here. */
    public List<Server> servers() {
        return servers;
    }

    /** Starts an engine, unless one runs. */
    public Server start() {
        Server server = server();
        if (server == null) {
            server = new Server(world, this);
            servers.add(server);
        }
        return server;
    }

    /** Monotonic, but with its own origin and rate. */
    public long clockMillis() {
        return clockOffsetMillis + world.now() + world.now() * driftPerMille / 1000;
    }

    public void advanceClock(long millis) {
        clockOffsetMillis += millis;
        world.calm().disturb(0);
    }

    /** Only before the first start. */
    public void skewClock(long offsetMillis, int perMille) {
        clockOffsetMillis = offsetMillis;
        driftPerMille = perMille;
    }

    @SuppressWarnings("EnumOrdinal") // Looked up several times in every tick.
    public void suffer(Trouble trouble, long millis) {
        world.trace().troubled(world.now(), name, trouble, millis);
        world.calm().disturb(millis);
        if (trouble == Trouble.CUT_OFF && millis > remaining(trouble)) {
            long from = has(trouble) ? outages.remove(outages.size() - 1).from : world.now();
            outages.add(new Span(from, world.now() + millis));
        }
        troubledUntil[trouble.ordinal()] = world.now() + Math.max(millis, remaining(trouble));
    }

    @SuppressWarnings("EnumOrdinal")
    public long remaining(Trouble trouble) {
        return Math.max(0, troubledUntil[trouble.ordinal()] - world.now());
    }

    public boolean has(Trouble trouble) {
        return remaining(trouble) > 0;
    }

    /** When the machine was, or will still be, cut off from the store. */
    public List<Span> outages() {
        return outages;
    }

    public void heal() {
        Arrays.fill(troubledUntil, 0);
        outages.replaceAll(span -> new Span(span.from, Math.min(span.to, world.now())));
    }

    public MemoryRecoveryFolder recoveryFolder() {
        return recoveryFolder;
    }

    public void note(Trace.Kind kind, Supplier<String> text) {
        world.trace().note(world.now(), kind, name, "", text);
    }
}
