package dev.savetick.internal.simulator.players;

import dev.savetick.internal.simulator.world.Server;
import dev.savetick.internal.simulator.world.Setup;
import dev.savetick.internal.simulator.world.World;

/** How long something may take in a stretch without faults. The simulator's page lists the same figures. */
enum Bound {
    /** Work without a lock. */
    CALL,
    SAVE,
    GIFT,
    AUTOSAVE,
    /** A holder hears of a message and stores it, or hears that its lock is gone. */
    SIGNAL,
    /** From the last change in who holds or wants the key. */
    OPEN,
    /** A purchase or a restore, also from that change. */
    ERRAND;

    private static final long CONFLICT_MILLIS = 100;
    private static final long LOOK_AGAIN_MILLIS = 200;

    boolean followsTheLock() {
        return this == SIGNAL || this == OPEN || this == ERRAND;
    }

    long millis(World world, StoredHistory player) {
        Setup.Tuning tuning = world.setup().tuning();
        long tick = world.setup().tickMillis();
        return switch (this) {
            case CALL -> 4 * tick + CONFLICT_MILLIS;
            case SAVE -> 8 * tick + CONFLICT_MILLIS;
            case GIFT -> CALL.millis(world, player) + SAVE.millis(world, player);
            case AUTOSAVE -> tuning.autosaveMillis() * 9L / 10 + SAVE.millis(world, player);
            case SIGNAL -> tuning.pollMillis() + 3 * tick + SAVE.millis(world, player);
            case OPEN -> LOOK_AGAIN_MILLIS + 5 * tick + holderMillis(world, player);
            case ERRAND -> CALL.millis(world, player) + OPEN.millis(world, player) + SAVE.millis(world, player);
        };
    }

    private static long holderMillis(World world, StoredHistory player) {
        Setup.Tuning tuning = world.setup().tuning();
        Server holder = player.holder;
        if (holder == null) {
            return 0;
        }
        return holder.isAlive()
                ? tuning.pollMillis() + 5L * world.setup().tickMillis()
                : tuning.leaseMillis() * (world.database().setBackMillis() > 0 ? 2L : 1L)
                        + world.database().setBackMillis();
    }
}
