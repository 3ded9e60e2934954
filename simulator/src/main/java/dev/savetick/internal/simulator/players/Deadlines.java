package dev.savetick.internal.simulator.players;

import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Probe;
import dev.savetick.internal.simulator.world.Server;
import dev.savetick.internal.simulator.world.World;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Requires everything to happen within its {@link Bound}, counted from the request or from the end of the last fault. */
final class Deadlines {
    /** A machine's clock may be this much slower than true time. */
    private static final int DRIFT_PERCENT = 2;

    private final World world;
    private final List<Duty> duties = new ArrayList<>();
    private final Map<Bound, Probe> timed = new EnumMap<>(Bound.class);
    private long sealedSaveAt;

    private static final class Duty {
        final Supplier<String> what;
        final Request request;
        final Bound bound;
        final BooleanSupplier isOver;
        final BooleanSupplier mayWait;
        long since;

        Duty(Supplier<String> what, Request request, Bound bound, BooleanSupplier isOver, BooleanSupplier mayWait) {
            this.what = what;
            this.request = request;
            this.bound = bound;
            this.isOver = isOver;
            this.mayWait = mayWait;
        }
    }

    Deadlines(World world) {
        this.world = world;
        for (Bound bound : Bound.values()) {
            timed.put(bound, world.probe("timed without faults: " + bound.name().toLowerCase(Locale.ROOT)));
        }
    }

    /** The clock stands at zero for as long as {@code mayWait} is true. A server that stops owes nothing more. */
    void expect(Supplier<String> what, Request request, Bound bound, BooleanSupplier isOver, BooleanSupplier mayWait) {
        if (!world.setup().capsTicks()) {
            Duty duty = new Duty(what, request, bound, isOver, mayWait);
            duty.since = world.now();
            duties.add(duty);
        }
    }

    /** Pins, trades and gifts are saved one after another, so each that ends starts the clocks again. */
    void sealedSaveEnded() {
        sealedSaveAt = world.now();
    }

    void afterTick(Server server) {
        if (world.now() > world.calm().from()) {
            duties.removeIf(duty -> duty.request.server().hasCrashed()
                    || duty.request.server().hasBegunToClose()
                    || (duty.request.server() == server && review(duty)));
        }
    }

    /** Returns whether the duty is over. */
    private boolean review(Duty duty) {
        StoredHistory player = duty.request.player();
        if (duty.isOver.getAsBoolean()) {
            Objects.requireNonNull(timed.get(duty.bound))
                    .hitIf(duty.since > world.calm().from());
            return true;
        }
        if (player.everDamaged || duty.mayWait.getAsBoolean()) {
            duty.since = world.now();
        }
        long from = Math.max(Math.max(duty.since, world.calm().from()), duty.bound == Bound.CALL ? 0 : sealedSaveAt);
        long tookMillis = world.now() - Math.max(from, duty.bound.followsTheLock() ? player.contestedAt : 0);
        long boundMillis = duty.bound.millis(world, player);
        world.require(
                tookMillis <= boundMillis * (100 + DRIFT_PERCENT) / 100,
                Invariant.ON_TIME,
                () -> "After " + tookMillis + " ms, "
                        + duty.request.server().machine().name() + " still owes " + duty.what.get() + "; the bound is "
                        + boundMillis + " ms.");
        return false;
    }
}
