package dev.savetick.internal.jobs.format.patch;

/** Pairs the items of a container with those that it had before, so that a shifted or moved one is not written again. */
public abstract class Alignment {
    /** How far to look for an item whose neighbour is still in place. */
    private static final int NEARBY = 64;

    private final PatchWriter out;
    private final int countBefore;
    private final int countNow;
    private final boolean[] taken;

    /** Bounds the searches, which would otherwise be quadratic when everything has changed. */
    private long looksLeft;

    private int next;

    protected Alignment(PatchWriter out, int countBefore, int countNow) {
        this.out = out;
        this.countBefore = countBefore;
        this.countNow = countNow;
        taken = new boolean[countBefore];
        looksLeft = 10_000 + 16L * countBefore;
    }

    /** Whether they are the same element, or members of the same name. */
    protected abstract boolean matches(int before, int now);

    /** Keeps or changes the old item. Only in an array do the two ever not match. */
    protected abstract void follow(int before, int now);

    protected abstract void insert(int now);

    /** Told of each old item that is gone. */
    protected void dropped(int before) {}

    public final void write(boolean isArray) {
        for (int now = 0; now < countNow; now++) {
            int before = fits(next, now) ? next : search(now, isArray);
            if (before < 0) {
                insert(now);
                continue;
            } else if (before != next) {
                out.jump(before - next);
            }
            taken[before] = true;
            next = before + 1;
            follow(before, now);
        }
        if (next < countBefore) {
            out.jump(countBefore - next);
        }
        for (int before = 0; before < countBefore; before++) {
            if (!taken[before]) {
                dropped(before);
            }
        }
    }

    /** The old item to go on from, or -1. One that matches where it stands, as empty slots do, is left for that place. */
    private int search(int now, boolean isArray) {
        int reach = looksLeft <= 0 ? 1 : fits(next + 1, now + 1) ? NEARBY : Math.max(countBefore, countNow);
        for (int far = 1; far <= reach && (next + far < countBefore || next - far >= 0); far++, looksLeft--) {
            if (fits(next + far, now) && !fits(next + far, now + far)) {
                return next + far;
            } else if (fits(next - far, now)) {
                return next - far;
            }
        }
        if (!isArray || next >= countBefore || taken[next]) {
            return -1;
        }
        for (int far = 1; far <= reach && now + far < countNow; far++, looksLeft--) {
            if (fits(next, now + far) && !fits(next + far, now + far)) {
                return -1;
            }
        }
        return next;
    }

    private boolean fits(int before, int now) {
        return before >= 0 && before < countBefore && now < countNow && !taken[before] && matches(before, now);
    }
}
