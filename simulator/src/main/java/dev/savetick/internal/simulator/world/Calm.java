package dev.savetick.internal.simulator.world;

/** From when on no fault can delay an engine: the end of the last one, and then the time that an engine may need to recover. */
public final class Calm {
    private static final long FIRST_BACK_OFF_MILLIS = 50;
    private static final long LONGEST_BACK_OFF_MILLIS = 4000;

    /** A newcomer repeats its signal each second, at its next look. */
    private static final long ASK_AGAIN_MILLIS = 1200;

    private static final int PATROL_SESSIONS = 32;
    private static final int RECOVERY_TICKS = 8;
    private static final int START_TICKS = 4;

    private final World world;
    private long from;
    private int failures;

    Calm(World world) {
        this.world = world;
    }

    /** It lies in the future while a fault lasts. */
    public long from() {
        return from;
    }

    /** A fault has begun that lasts this long. */
    public void disturb(long millis) {
        failures = world.now() > from ? 0 : failures;
        from = Math.max(from, world.now() + millis + recoveryMillis());
    }

    /** A store call has failed, which its caller learns after this long. */
    void failed(long millis) {
        disturb(millis);
        failures++;
    }

    void engineStarted() {
        from = Math.max(from, world.now() + (long) START_TICKS * world.setup().tickMillis());
    }

    private long recoveryMillis() {
        Setup setup = world.setup();
        // Twice: a write in doubt is first fenced off, and then made again.
        long backOff = 2 * Math.min(LONGEST_BACK_OFF_MILLIS, FIRST_BACK_OFF_MILLIS << Math.min(failures + 1, 10));
        long patrol = setup.tuning().beatMillis() * (2L + 2L * setup.players() / PATROL_SESSIONS)
                + setup.tuning().pollMillis();
        return Math.max(backOff, Math.max(ASK_AGAIN_MILLIS, patrol)) + (long) RECOVERY_TICKS * setup.tickMillis();
    }
}
