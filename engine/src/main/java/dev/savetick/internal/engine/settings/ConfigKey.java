package dev.savetick.internal.engine.settings;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The keys of a configuration. Case, hyphens and underscores do not count. */
enum ConfigKey {
    DATABASE("url", "jdbcurl", "db", "file", "sqlite", "host", "port"),
    USER("username", "login"),
    PASSWORD("pass", "pwd"),
    PASSWORD_ENV,
    TABLE_PREFIX("prefix"),
    SERVER_NAME("server", "name"),
    AUTOSAVE("autosaveinterval", "saveinterval"),
    LEASE,
    POLL_INTERVAL("poll"),
    TIMEOUT,
    WORKERS("threads", "poolsize"),
    MAX_TICK_TIME,
    TICK_EVERY,
    RECOVERY_FOLDER,
    REDIS("redisurl"),
    DRY_RUN;

    /** What people write when they mean this key. Those are named in an error, and not accepted. */
    @SuppressWarnings("ImmutableEnumChecker") // It is an immutable list.
    private final List<String> mistakenAs;

    ConfigKey(String... mistakenAs) {
        this.mistakenAs = List.of(mistakenAs);
    }

    static Optional<ConfigKey> named(String written) {
        return Stream.of(values())
                .filter(it -> bare(it.name()).equals(bare(written)))
                .findFirst();
    }

    static ConfigKey nearest(String written) {
        String bare = bare(written.substring(0, Math.min(written.length(), 40)));
        return Stream.of(values())
                .min(Comparator.comparingInt(key -> Stream.concat(Stream.of(bare(key.name())), key.mistakenAs.stream())
                        .mapToInt(it -> distance(it, bare))
                        .min()
                        .orElseThrow()))
                .orElseThrow();
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static String bare(String name) {
        return name.strip().toLowerCase(Locale.ROOT).replaceAll("[-_ \\uFEFF]", "");
    }

    /** How many letters must be added, removed or replaced. */
    private static int distance(String from, String to) {
        int[] row = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 0; i < from.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 0; j < to.length(); j++) {
                int replaced = diagonal + (from.charAt(i) == to.charAt(j) ? 0 : 1);
                diagonal = row[j + 1];
                row[j + 1] = Math.min(replaced, 1 + Math.min(row[j], row[j + 1]));
            }
        }
        return row[to.length()];
    }
}
