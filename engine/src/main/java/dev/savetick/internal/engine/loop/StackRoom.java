package dev.savetick.internal.engine.loop;

/**
 * Makes a stack overflow happen before a call has changed anything. One that struck half way would leave a queue or a trade
 * torn, and a host that catches the error goes on ticking.
 */
final class StackRoom {
    /** About 2 KB, for a path of a few calls. */
    static final int SHORT_PATH = 24;

    static final int ANY_PATH = 200;

    private StackRoom() {}

    static void require(int frames) {
        long unused = descend(frames, 1, 2, 3, 4, 5, 6, 7, 8);
    }

    /** The arguments are needed after the call, so each frame has to hold them. */
    private static long descend(int left, long a, long b, long c, long d, long e, long f, long g, long h) {
        return left == 0
                ? a
                : (((((((descend(left - 1, b, c, d, e, f, g, h, a + 1) ^ a) * b) ^ c) * d) ^ e) * f) ^ g) * h;
    }
}
