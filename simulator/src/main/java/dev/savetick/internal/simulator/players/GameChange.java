package dev.savetick.internal.simulator.players;

import org.jspecify.annotations.Nullable;

/** One change that the game made. Changes form a tree, and the stored values of a profile must walk down one branch. */
final class GameChange {
    final Player value;
    final @Nullable GameChange parent;

    /** The epoch of the lock under which its branch left the template. */
    final long firstEpoch;

    /** Null for the template. */
    final @Nullable Visit maker;

    boolean stored;

    /** A pin saves the same value again, so that its failure says nothing of the first save. */
    boolean pinned;

    /** Set once the game was told that this change will never be stored. */
    @Nullable
    String ruledOutBy;

    GameChange(Player value, @Nullable GameChange parent, @Nullable Visit maker) {
        long epoch = maker == null ? 0 : maker.epoch;
        this.maker = maker;
        this.value = value;
        this.parent = parent;
        firstEpoch = parent == null || parent.parent == null ? epoch : parent.firstEpoch;
        stored = parent == null;
    }

    @Override
    public String toString() {
        return "change " + value.mark();
    }
}
