package dev.savetick.internal.engine.settings;

import dev.savetick.Savetick;
import dev.savetick.internal.model.Text;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An engine's settings as a file gave them. Every fault is an {@link IllegalArgumentException}, which shows no password. */
public final class Configuration {
    private static final String PREFIX = "savetick.";

    private final Map<ConfigKey, String> values = new EnumMap<>(ConfigKey.class);
    private final List<String> faults = new ArrayList<>();
    private final Path folder;

    /** {@code environment} looks up a variable. */
    public Configuration(Map<?, ?> settings, Path folder, Function<String, @Nullable String> environment) {
        this.folder = Objects.requireNonNull(folder, "folder");
        Map<String, @Nullable Object> given = new TreeMap<>();
        if (Objects.requireNonNull(settings, "settings") instanceof Properties properties) {
            properties.stringPropertyNames().forEach(name -> given.put(name, properties.getProperty(name)));
        }
        settings.forEach((name, value) -> given.put(String.valueOf(name), value));
        // If any key has the section's name as its prefix, the others are the game's.
        boolean prefixed = given.keySet().stream().anyMatch(it -> it.startsWith(PREFIX));
        given.forEach((name, value) -> {
            if (!prefixed || name.startsWith(PREFIX)) {
                take(name.substring(prefixed ? PREFIX.length() : 0), value);
            }
        });
        values.computeIfPresent(
                ConfigKey.DATABASE,
                (key, url) -> url.matches("jdbc:sqlite:[^:?]+") ? url.substring("jdbc:sqlite:".length()) : url);
        String variable = values.get(ConfigKey.PASSWORD_ENV);
        if (variable != null && values.containsKey(ConfigKey.PASSWORD)) {
            faults.add("Give either password or password-env.");
        } else if (variable != null) {
            Optional.ofNullable(environment.apply(variable))
                    .ifPresentOrElse(
                            password -> values.put(ConfigKey.PASSWORD, password),
                            () -> faults.add("The variable of the environment that password-env names is not set."));
        }
        if (hasLogin() && !database().filter(Configuration::isUrl).isPresent()) {
            faults.add("A user and a password need a JDBC URL as the database, such as jdbc:postgresql://host/game.");
        }
        requireNoFaults();
    }

    /** A JDBC URL, which may hold a password, or the path of a SQLite file. */
    public Optional<String> database() {
        return Optional.ofNullable(values.get(ConfigKey.DATABASE))
                .map(it -> isUrl(it) ? it : pathOf(ConfigKey.DATABASE, it).toString());
    }

    public boolean hasLogin() {
        return values.containsKey(ConfigKey.USER) || values.containsKey(ConfigKey.PASSWORD);
    }

    public @Nullable String user() {
        return values.get(ConfigKey.USER);
    }

    public @Nullable String password() {
        return values.get(ConfigKey.PASSWORD);
    }

    public Optional<String> tablePrefix() {
        return Optional.ofNullable(values.get(ConfigKey.TABLE_PREFIX));
    }

    /** A URL of the wrong kind must be refused, not taken for the name of a new file. */
    public static boolean isUrl(String location) {
        return location.regionMatches(true, 0, "jdbc:", 0, 5) || location.contains("://");
    }

    public void applyTo(Savetick.Builder builder) {
        values.forEach((key, value) -> {
            try {
                apply(key, value, builder);
            } catch (IllegalArgumentException wrong) {
                faults.add("The setting " + key + " is wrong. " + wrong.getMessage());
            }
        });
        requireNoFaults();
    }

    private void apply(ConfigKey key, String value, Savetick.Builder builder) {
        switch (key) {
            case DATABASE -> {
                if (isUrl(value)) {
                    builder.jdbc(value, user(), password());
                } else {
                    builder.sqlite(pathOf(key, value));
                }
            }
            case TABLE_PREFIX -> builder.tablePrefix(value);
            case SERVER_NAME -> builder.serverName(value);
            case AUTOSAVE -> builder.autosave(duration(value));
            case LEASE -> builder.lease(duration(value));
            case POLL_INTERVAL -> builder.pollInterval(duration(value));
            case TIMEOUT -> builder.timeout(duration(value));
            case MAX_TICK_TIME -> builder.maxTickTime(duration(value));
            case TICK_EVERY -> builder.tickEvery(duration(value));
            case WORKERS -> builder.workers(number(value));
            case RECOVERY_FOLDER -> builder.recoveryFolder(pathOf(key, value));
            case REDIS -> builder.redis(value);
            case DRY_RUN -> {
                if (flag(value)) {
                    builder.dryRun();
                }
            }
            case USER, PASSWORD, PASSWORD_ENV -> {}
        }
    }

    private void take(String name, @Nullable Object value) {
        ConfigKey key = ConfigKey.named(name).orElse(null);
        String text = value == null ? "" : value instanceof Duration time ? time.toMillis() + "ms" : value.toString();
        if (key == null) {
            // A line that lacks its separator has the password in its key.
            String shown =
                    name.toLowerCase(Locale.ROOT).startsWith("password") && text.isEmpty() ? "password..." : name;
            faults.add("There is no setting " + Text.quote(shown) + ". Did you mean " + ConfigKey.nearest(name) + "?"
                    + (value instanceof Map ? " If that is Savetick's section, pass the section itself." : ""));
        } else if (value != null
                && !(value instanceof CharSequence
                        || value instanceof Number
                        || value instanceof Boolean
                        || value instanceof Path
                        || value instanceof Duration)) {
            faults.add("The setting " + key + " takes one value, and not a list or a section.");
        } else if (value != null
                && !(value instanceof CharSequence)
                && (key == ConfigKey.PASSWORD || key == ConfigKey.USER)) {
            faults.add("Put the " + key
                    + " in quotes, because a number or a word like no may not be read as it was written.");
        } else if (!text.isBlank() && values.put(key, key == ConfigKey.PASSWORD ? text : text.strip()) != null) {
            faults.add("The setting " + key + " is given twice.");
        }
    }

    private Path pathOf(ConfigKey key, String text) {
        if (text.chars().anyMatch(Character::isISOControl)
                || text.matches("[A-Za-z]:[^/\\\\].*|[\"'].*|.*:.*@.*|[\\w.-]+:\\d+(/.*)?|~.*")) {
            throw new IllegalArgumentException("The " + key
                    + " does not look like a path. Write one with forward slashes and without quotes or a tilde"
                    + (key == ConfigKey.DATABASE ? ", or a URL that starts with jdbc:." : "."));
        }
        return folder.resolve(text);
    }

    private static Duration duration(String text) {
        return DurationText.parse(text.toLowerCase(Locale.ROOT))
                .orElseThrow(() -> new IllegalArgumentException(
                        Text.quote(text) + " is not a duration. Write it with its unit, like 500ms, 5s or 2m."));
    }

    private static int number(String text) {
        if (!text.matches("\\d{1,9}")) {
            throw new IllegalArgumentException(Text.quote(text) + " is not a whole number.");
        }
        return Integer.parseInt(text);
    }

    private static boolean flag(String text) {
        if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
            throw new IllegalArgumentException(Text.quote(text) + " is neither true nor false.");
        }
        return Boolean.parseBoolean(text);
    }

    private void requireNoFaults() {
        if (!faults.isEmpty()) {
            throw new IllegalArgumentException(String.join(" ", faults));
        }
    }
}
