package dev.savetick.internal.jobs.feature.profile;

/** Which versions stay: the last few, then the last of each hour for a time, then the last of each day. */
public record Retention(int recent, long hourlyForMillis, long dailyForMillis) {
    public static final long HOUR_MILLIS = 3_600_000;
    public static final long DAY_MILLIS = 24 * HOUR_MILLIS;

    public static final Retention DEFAULT = new Retention(5, DAY_MILLIS, 30 * DAY_MILLIS);

    /** For a restore or an import, which may come from a tool that does not know the game's policy. */
    public static final Retention EVERYTHING = new Retention(100, Long.MAX_VALUE, Long.MAX_VALUE);

    public boolean keepsCheckpoints() {
        return hourlyForMillis > 0 || dailyForMillis > 0;
    }
}
