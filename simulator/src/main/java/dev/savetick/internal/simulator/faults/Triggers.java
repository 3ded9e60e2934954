package dev.savetick.internal.simulator.faults;

import dev.savetick.internal.model.session.SessionJob;
import dev.savetick.internal.simulator.world.Action;
import dev.savetick.internal.simulator.world.Link;
import dev.savetick.internal.simulator.world.Machine;
import dev.savetick.internal.simulator.world.Move;
import dev.savetick.internal.simulator.world.Probe;
import dev.savetick.internal.simulator.world.RunningJob;
import dev.savetick.internal.simulator.world.Trace;
import dev.savetick.internal.simulator.world.Workload;
import dev.savetick.internal.simulator.world.World;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Faults that are aimed by state. A move arms a {@link Danger}, and the next store call that meets it, on any server, is
 * struck. The last digit of the move's amount chooses what else happens then, and the first
 * what becomes of the call. If that digit is odd, or the moment is a takeover, a few moves lead up to the moment.
 */
public final class Triggers implements Workload, Link {
    /** Here s0 is the server that was struck, and p0 the player whom its job is about. */
    private static final List<List<Move>> STRIKES = Stream.of(
                    "+0 outage-shutdown s0 p0 12",
                    "+0 outage-shutdown s0 p0 30; +100 steal s1 p0 0",
                    "+0 change s0 p0 40; +0 outage-shutdown s0 p0 8",
                    "+0 crash s0 p0 5; +0 cancel s1 p0 0",
                    "+0 pause s0 p0 60; +0 join s1 p0 0",
                    "+0 outage s0 p0 6; +0 steal s1 p0 0; +150 change s1 p0 40; +0 save s1 p0 0; +0 cancel s1 p0 0",
                    "+0 outage s0 p0 6; +0 erase s1 p0 0",
                    "+0 cancel s1 p0 0; +0 message s1 p0 0; +0 change s1 p0 40; +0 save s1 p0 0",
                    "+0 change s0 p0 40; +0 leave s0 p0 0",
                    "+0 outage s0 p0 35; +0 steal s1 p0 0" + "; +200 steal s1 p0 0".repeat(4))
            .map(Move::parseAll)
            .toList();

    private static final List<Move> MESSAGES_TO_OTHERS = Move.parseAll("+0 message s1 p1 0; +0 message s1 p2 0");
    private static final List<Move> PINS_OF_RECENT_VERSIONS =
            Move.parseAll("+0 pin-version s1 p0 0; +0 pin-version s1 p0 1; +0 pin-version s1 p0 2");

    /** Longer than the simulated queue's short claims. */
    private static final int CLAIM_MILLIS = 500;

    private static final int HELD_TICKS = 6;
    private static final Pattern PLAYER = Pattern.compile("p\\d{1,4}");

    private final World world;
    private final Network network;
    private final ScheduledFaults faults;
    private final Consumer<Move> maker;
    private final Map<Danger, Move> armed = new EnumMap<>(Danger.class);
    private final Map<Danger, Probe> probes = new EnumMap<>(Danger.class);
    private @Nullable RunningJob spoiled;
    private Fate spoiledFate = Fate.WORKS;

    /** {@code maker} makes a move at once, or ignores it if the run has no such action. */
    public Triggers(World world, Network network, ScheduledFaults faults, Consumer<Move> maker) {
        this.world = world;
        this.network = network;
        this.faults = faults;
        this.maker = maker;
        for (Danger danger : Danger.values()) {
            probes.put(danger, world.probe("struck " + danger.move));
        }
        world.connectThrough(this);
    }

    @Override
    public List<Action> actions() {
        return Stream.of(Danger.values())
                .map(danger -> new Action(danger.move, Action.Kind.TRIGGER, 0, move -> arm(danger, move)))
                .toList();
    }

    @Override
    public boolean admits(RunningJob job, boolean isWrite) {
        spoiled = null;
        Danger danger = armed.isEmpty() || faults.haveStopped() ? null : dangerOf(job, isWrite);
        if (danger == null) {
            return network.admits(job, isWrite);
        }
        Move move = Objects.requireNonNull(armed.remove(danger));
        Objects.requireNonNull(probes.get(danger)).hit();
        job.machine().note(Trace.Kind.FAULT, () -> "struck " + danger.move);
        long heldMillis = (long) HELD_TICKS * world.setup().tickMillis();
        if (danger == Danger.TAKEOVER) {
            world.machines().stream().filter(it -> it != job.machine()).forEach(Machine::heal);
            heldMillis += world.setup().tuning().beatMillis();
        } else if (danger == Danger.BUSY_RECIPIENT) {
            strike(job, move, MESSAGES_TO_OTHERS);
            // Only a second conflict parks the gift.
            if (job.first() instanceof SessionJob.EncodeBody) {
                armed.put(danger, move);
            }
        } else if (danger == Danger.SWEEP) {
            strike(job, move, PINS_OF_RECENT_VERSIONS);
        } else if (danger == Danger.CLAIM_EXPIRY) {
            strike(job, move, List.of(new Move(CLAIM_MILLIS, "dequeue", 1, 0, move.amount())));
            heldMillis += CLAIM_MILLIS;
        } else {
            strike(job, move, STRIKES.get(move.amount() % STRIKES.size()));
        }
        if (!danger.spoilsReply()) {
            network.postpone(heldMillis, job::resume);
            return false;
        }
        spoiled = job;
        spoiledFate = move.amount() < 70 ? Fate.LOSES_REPLY : Fate.LANDS_LATE;
        return true;
    }

    @Override
    public Fate fate(RunningJob job, boolean isWrite) {
        return job == spoiled && !job.machine().has(Machine.Trouble.CUT_OFF) ? spoiledFate : network.fate(job, isWrite);
    }

    @Override
    public boolean tearsReads(RunningJob job) {
        return network.tearsReads(job);
    }

    @Override
    public void delay(RunningJob job, Runnable lateWrite) {
        network.delay(job, lateWrite);
    }

    @Override
    public void reply(RunningJob job, Runnable post) {
        network.reply(job, post);
    }

    private void arm(Danger danger, Move move) {
        armed.put(danger, move);
        if (move.amount() / 10 % 2 == 1 || danger == Danger.TAKEOVER) {
            make(preparation(danger), move.server(), danger == Danger.TRADE ? 0 : move.player());
        }
    }

    /** Moves that lead to a moment which would otherwise seldom come. */
    private List<Move> preparation(Danger danger) {
        int lapseMillis =
                world.setup().tuning().leaseMillis() + 4 * world.setup().tickMillis();
        return Move.parseAll(
                switch (danger) {
                    case GIFT -> "+0 gift s0 p0 1";
                    case BUSY_RECIPIENT -> "+0 join s0 p0 0; +600 gift s0 p0 1";
                    // With four players, the third trade joins the first two.
                    case TRADE ->
                        "+0 gather s0 p0 0; +0 gather s0 p1 0; +600 trade s0 p0 0; +0 trade s0 p2 1; +0 trade s0 p1 2";
                    case RECOVERY -> "+0 join s0 p0 0; +600 change s0 p0 40; +0 outage-shutdown s0 p0 8";
                    case UPLOAD -> "+0 grow s0 p0 1; +0 save s0 p0 0";
                    case SWEEP ->
                        "+0 grow s0 p0 1; +0 save s0 p0 0; +200 grow s0 p0 0"
                                + "; +0 save s0 p0 0; +200 change s0 p0 40".repeat(3);
                    case TAKEOVER -> "+0 join s0 p0 0; +600 outage s0 p0 70; +" + lapseMillis + " join s1 p0 0";
                    default -> "";
                });
    }

    private @Nullable Danger dangerOf(RunningJob job, boolean isWrite) {
        return armed.keySet().stream()
                .filter(it -> it.isAt(job, isWrite))
                .findFirst()
                .orElse(null);
    }

    private void strike(RunningJob job, Move arming, List<Move> moves) {
        String key = job.first() instanceof SessionJob it ? it.terms().id().key() : "";
        int player = PLAYER.matcher(key).matches() ? Integer.parseInt(key.substring(1)) : arming.player();
        make(moves, job.machine().index(), player);
    }

    private void make(List<Move> moves, int server, int player) {
        long millis = 0;
        for (Move move : moves) {
            millis += move.afterMillis();
            world.after(millis, () -> {
                if (!faults.haveStopped()) {
                    maker.accept(
                            new Move(0, move.action(), server + move.server(), player + move.player(), move.amount()));
                }
            });
        }
    }
}
