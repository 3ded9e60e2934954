package dev.savetick.internal.jobs.feature.profile;

/** Which versions stay: the last few, then the last of each minute and of each session for a time, then of each hour, then of each day. */
public record Retention(int recent, long minutelyForMillis, long hourlyForMillis, long dailyForMillis) {
    public static final long MINUTE_MILLIS = 60_000;
    public static final long HOUR_MILLIS = 3_600_000;
    public static final long DAY_MILLIS = 24 * HOUR_MILLIS;

    public static final Retention DEFAULT = new Retention(5, 2 * DAY_MILLIS, DAY_MILLIS, 30 * DAY_MILLIS);

    /** For a restore or an import, which may come from a tool that does not know the game's policy. */
    public static final Retention EVERYTHING = new Retention(100, Long.MAX_VALUE, Long.MAX_VALUE, Long.MAX_VALUE);

    public Retention(int recent, long hourlyForMillis, long dailyForMillis) {
        this(recent, 0, hourlyForMillis, dailyForMillis);
    }

    public Retention withMinutes(long forMillis) {
        return new Retention(recent, forMillis, hourlyForMillis, dailyForMillis);
    }

    public boolean keepsCheckpoints() {
        return minutelyForMillis > 0 || hourlyForMillis > 0 || dailyForMillis > 0;
    }
}
