package dev.savetick.internal.drill;

import java.util.Locale;

/** One thing that makes a drill fail. */
public record Finding(Kind kind, String detail) {
    public enum Kind {
        /** Acknowledged, and missing from a profile. */
        LOST,
        /** In a profile twice, or reported as granted twice. */
        DUPLICATED,
        /** An unacknowledged trade or gift that is stored on one side only. */
        TORN,
        /** Stored, although it was reported as failed or was never meant for that profile. */
        PHANTOM,
        /** A server crashed or stalled, a profile cannot be read, or nothing was acknowledged. */
        BROKEN,
        /** A server was not saving again in time after a fault. */
        SLOW
    }

    @Override
    public String toString() {
        return kind.name().toLowerCase(Locale.ROOT) + ": " + detail;
    }
}
