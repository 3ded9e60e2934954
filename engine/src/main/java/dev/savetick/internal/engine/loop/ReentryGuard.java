package dev.savetick.internal.engine.loop;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Refuses to take a session's lock from inside a function that already runs under one, which could deadlock or tear. */
public final class ReentryGuard {
    /** Holds a JDK type, so that a host's thread does not keep a plugin's class loader alive. */
    @SuppressWarnings("ThreadLocalUsage") // One for each engine: there is no static state.
    private final ThreadLocal<boolean[]> inside = ThreadLocal.withInitial(() -> new boolean[1]);

    /** Also requires room on the stack. */
    public void requireOutside() {
        requireOutside(StackRoom.ANY_PATH);
    }

    /** The same for an update, which is frequent and goes only a few calls deep. */
    public void requireOutsideBriefly() {
        requireOutside(StackRoom.SHORT_PATH);
    }

    void requireOutside(int stackFrames) {
        StackRoom.require(stackFrames);
        if (inside.get()[0]) {
            throw new IllegalStateException(
                    "An update, trade or message function called back into Savetick. It must only"
                            + " compute a value; to change several sessions together, use trade().");
        }
    }

    public <R extends @Nullable Object> R call(Supplier<R> gameCode) {
        boolean[] flag = inside.get();
        flag[0] = true;
        try {
            return gameCode.get();
        } finally {
            flag[0] = false;
        }
    }
}
