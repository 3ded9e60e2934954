package dev.savetick.internal.engine.shared;

import dev.savetick.internal.engine.settings.Settings;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.profile.ProfileId;
import java.time.Duration;

/** The limits on the arguments of shared data. */
public final class Checks {
    static final int DURABLE_PAGE = 1000;
    static final int EXPIRING_PAGE = 200;

    private static final Duration LONGEST_LIFE = Duration.ofDays(45);

    private Checks() {}

    public static String name(String what, String name) {
        return Text.checkName(what, name, ProfileId.MAX_NAME_BYTES);
    }

    static String key(String key) {
        return Text.checkName("key", key, ProfileId.MAX_KEY_BYTES);
    }

    static String prefix(String prefix) {
        return prefix.isEmpty() ? prefix : Text.checkName("prefix", prefix, ProfileId.MAX_KEY_BYTES);
    }

    static int pageSize(int size, int most) {
        return Settings.within("page size", size, 1, most);
    }

    static long life(Duration timeToLive) {
        return lifetime("time to live", timeToLive);
    }

    static long lifetime(String what, Duration duration) {
        return millis(what, duration, 1, LONGEST_LIFE, "45 days");
    }

    static long millis(String what, Duration duration, long leastMillis, Duration most, String mostInWords) {
        if (duration.compareTo(most) > 0) {
            throw new IllegalArgumentException(
                    "The " + what + " must be at most " + mostInWords + ", not " + duration + ".");
        }
        return Settings.millis(what, duration, leastMillis);
    }
}
