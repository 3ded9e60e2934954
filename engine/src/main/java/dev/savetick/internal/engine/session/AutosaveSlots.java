package dev.savetick.internal.engine.session;

import dev.savetick.internal.model.session.Terms;

/**
 * Gives each session its moment in the autosave period. A small server's cost is in commits, so sessions fill one slot before the next
 * is used. The slots in use stay evenly spread, which keeps a large server's frames even.
 */
final class AutosaveSlots {
    private static final int SHARING_A_COMMIT = 32;

    private final int shift;

    /** By the order in which slots come into use. */
    private final int[] sessions = new int[Terms.SLOTS];

    private int room = SHARING_A_COMMIT;
    private int firstWithRoom;

    /** Servers that start together should not save together. */
    AutosaveSlots(long instance) {
        shift = Math.floorMod(instance, Terms.SLOTS);
    }

    int take() {
        while (sessions[firstWithRoom] >= room) {
            firstWithRoom = (firstWithRoom + 1) % Terms.SLOTS;
            room += firstWithRoom == 0 ? 1 : 0;
        }
        sessions[firstWithRoom]++;
        return mirrored(firstWithRoom) ^ shift;
    }

    void giveBack(int slot) {
        int position = mirrored(slot ^ shift);
        sessions[position]--;
        firstWithRoom = Math.min(firstWithRoom, position);
        room = sessions[0] == 0 ? SHARING_A_COMMIT : room;
    }

    /** Counting with the bits reversed always halves one of the largest gaps. */
    private static int mirrored(int position) {
        return Integer.reverse(position) >>> (Integer.SIZE - Integer.numberOfTrailingZeros(Terms.SLOTS));
    }
}
