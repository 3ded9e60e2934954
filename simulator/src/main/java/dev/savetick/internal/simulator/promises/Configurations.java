package dev.savetick.internal.simulator.promises;

import dev.savetick.Savetick;
import dev.savetick.internal.engine.settings.Configuration;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.Consumer;

/** Settings as a file gives them. They are applied to a builder that only takes notes, so nothing is opened. */
final class Configurations {
    private static final Path FOLDER = Path.of("plugin");

    static final List<Consumer<Stage>> ROWS = List.of(
            gives(
                    Map.of("database", "saves.db", "Table_Prefix", " st_ "),
                    "sqlite" + List.of(FOLDER.resolve("saves.db")),
                    "tablePrefix[st_]"),
            gives(Map.of("database", "jdbc:sqlite:saves.db"), "sqlite" + List.of(FOLDER.resolve("saves.db"))),
            gives(Map.of("database", "jdbc:x:game", "user", "al", "password", " pw "), "jdbc[jdbc:x:game, al,  pw ]"),
            gives(Map.of("database", "jdbc:x:game", "password-env", "SET"), "jdbc[jdbc:x:game, null, from SET]"),
            gives(
                    Map.of("autosave", "1.5s", "lease", "2m", "poll-interval", "80 MS", "timeout", "1h"),
                    "autosave[PT1.5S]",
                    "lease[PT2M]",
                    "pollInterval[PT0.08S]",
                    "timeout[PT1H]"),
            gives(
                    Map.of("max-tick-time", Duration.ofMillis(2), "tickEvery", "1d", "workers", 3),
                    "workers[3]",
                    "maxTickTime[PT0.002S]",
                    "tickEvery[PT24H]"),
            gives(
                    Map.of("recovery-folder", "kept", "redis", "redis:x", "dry-run", true),
                    "recoveryFolder" + List.of(FOLDER.resolve("kept")),
                    "redis[redis:x]",
                    "dryRun[]"),
            gives(
                    Map.of(
                            "savetick.server-name",
                            "lobby",
                            "savetick.dry-run",
                            "FALSE",
                            "savetick.lease",
                            "",
                            "motd",
                            "hi"),
                    "serverName[lobby]"),
            refused(Map.of("autosafe", "5s"), "Did you mean autosave?"),
            refused(Map.of("threads", 2), "Did you mean workers?"),
            refused(Map.of("savetick", Map.of()), "pass the section itself"),
            refused(Map.of("password hidden", ""), "password..."),
            refused(Map.of("lease", List.of("5s")), "takes one value"),
            refused(Map.of("database", "jdbc:x:game", "password", 123), "in quotes"),
            refused(Map.of("dry-run", true, "dry_run", true), "given twice"),
            refused(
                    Map.of("database", "jdbc:x:game", "password", "hidden", "password-env", "SET"),
                    "either password or"),
            refused(Map.of("database", "jdbc:x:game", "password-env", "UNSET"), "is not set"),
            refused(Map.of("database", "saves.db", "password", "hidden"), "need a JDBC URL"),
            refused(Map.of("database", "al:hidden@somewhere"), "does not look like a path"),
            refused(Map.of("lease", 5), "not a duration"),
            refused(Map.of("workers", "few"), "not a whole number"),
            refused(Map.of("dry-run", "yes"), "neither true nor false"),
            mistaken("lease is wrong", builder -> builder.configure(Map.of("lease", "1ms"), FOLDER)),
            mistaken(
                    "tick interval of 3000 ms is too long",
                    builder -> builder.configure(
                                    Map.of(
                                            "tick-every",
                                            "3s",
                                            "workers",
                                            2,
                                            "max-tick-time",
                                            "1ms",
                                            "table-prefix",
                                            "a_",
                                            "recovery-folder",
                                            "kept"),
                                    FOLDER)
                            .build()),
            mistaken(
                    "already chosen",
                    builder -> builder.sqlite(FOLDER.resolve("saves.db")).jdbc("jdbc:x:game")),
            mistaken("already chosen", builder -> builder.inMemory().jdbc("jdbc:x:game", "al", "pw")));

    private Configurations() {}

    private static Consumer<Stage> gives(Map<String, ?> settings, String... calls) {
        return stage -> {
            stage.requireEqual("What the settings did", callsFor(settings), List.of(calls));
            if (settings.values().stream().allMatch(String.class::isInstance)) {
                Properties defaults = new Properties();
                defaults.putAll(settings);
                stage.requireEqual(
                        "What the defaults of properties did", callsFor(new Properties(defaults)), List.of(calls));
            }
        };
    }

    /** No error may show a password, which in these rows is the word "hidden". */
    private static Consumer<Stage> refused(Map<String, ?> settings, String cause) {
        return stage -> {
            String said;
            try {
                said = "It called " + callsFor(settings);
            } catch (IllegalArgumentException refusal) {
                said = String.valueOf(refusal.getMessage());
            }
            stage.requireSays(cause, said);
            stage.require(!said.contains("hidden"), () -> "The error about " + cause + " shows a password");
        };
    }

    private static Consumer<Stage> mistaken(String cause, Consumer<Savetick.Builder> mistake) {
        return stage -> stage.requireRefused(cause, () -> mistake.accept(Savetick.builder()));
    }

    private static List<String> callsFor(Map<?, ?> settings) {
        List<String> calls = new ArrayList<>();
        Object builder = Proxy.newProxyInstance(
                Savetick.class.getClassLoader(), new Class<?>[] {Savetick.Builder.class}, (self, method, arguments) -> {
                    calls.add(method.getName() + (arguments == null ? "[]" : Arrays.toString(arguments)));
                    return self;
                });
        new Configuration(settings, FOLDER, Map.of("SET", "from SET")::get).applyTo((Savetick.Builder) builder);
        return calls;
    }
}
