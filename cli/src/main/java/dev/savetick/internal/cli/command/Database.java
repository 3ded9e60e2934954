package dev.savetick.internal.cli.command;

import dev.savetick.ProfileType;
import dev.savetick.Profiles;
import dev.savetick.Savetick;
import dev.savetick.data.Json;
import dev.savetick.internal.engine.Engine;
import dev.savetick.internal.engine.EngineBuilder;
import dev.savetick.internal.engine.settings.Configuration;
import dev.savetick.internal.jobs.store.StoreOptions;
import dev.savetick.internal.jobs.store.connect.SqlStores;
import dev.savetick.internal.jobs.store.sqlite.SqliteUrl;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.shared.Documents;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The options that say where the data is, and engines on that data. */
public final class Database {
    /** Where {@code demo} and {@code shell} keep their data if no database is named. */
    public static final String DEFAULT_FILE = "savetick.db";

    private static final String SQLITE = "jdbc:sqlite:";

    /** As in user/password@host, or host/name?user=x, unless it ends like a SQLite file. */
    private static final Pattern LOGIN =
            Pattern.compile("(?is).*\\?.*=.*|(?!.*\\.(db|sqlite3?)$)[^/\\\\]*[:/][^/\\\\]+@.*");

    private static final Duration TOOL_TICK = Duration.ofMillis(2);

    @Option(
            names = "--db",
            paramLabel = "FILE|URL",
            scope = ScopeType.INHERIT,
            description = "A SQLite file or a JDBC URL. Default: SAVETICK_DB, or else " + DEFAULT_FILE + ".")
    private @Nullable String location;

    @Option(names = "--store", paramLabel = "NAME", scope = ScopeType.INHERIT, description = "Default: players.")
    private @Nullable String store;

    @Option(names = "--scope", paramLabel = "NAME", scope = ScopeType.INHERIT, description = "A scope of the store.")
    private @Nullable String scope;

    @Option(
            names = "--table-prefix",
            paramLabel = "PREFIX",
            scope = ScopeType.INHERIT,
            description = "Default: savetick_.")
    private @Nullable String tablePrefix;

    @Option(
            names = "--config",
            paramLabel = "FILE",
            scope = ScopeType.INHERIT,
            description = "The game's YAML or properties file, for its database, login and prefix.")
    private @Nullable Path configFile;

    private @Nullable Configuration configuration;
    private final Map<String, String> environment;

    private final Output output;

    Database(Map<String, String> environment, Output output) {
        this.output = output;
        this.environment = environment;
    }

    /** The file or URL that the user named, if any. It may hold a password. */
    public Optional<String> named() {
        if (location != null && location.isBlank()) {
            throw new IllegalArgumentException("--db is empty. Give it a SQLite file or a JDBC URL.");
        }
        if (location != null && configFile != null) {
            throw new IllegalArgumentException("Give either --db or --config.");
        }
        return Optional.ofNullable(location)
                .or(() -> configured().flatMap(Configuration::database))
                .or(() -> Optional.ofNullable(environment.get("SAVETICK_DB"))
                        .filter(value -> !value.isBlank())
                        .map(value -> Arguments.intact("SAVETICK_DB", value)))
                .map(Database::noUrlWithoutScheme);
    }

    /** The database as a JDBC URL. It may hold a password. */
    public String url() {
        if (configured().filter(Configuration::hasLogin).isPresent()) {
            throw new IllegalArgumentException(
                    "This command needs the login in the URL. Put that in SAVETICK_DB, and leave out --config.");
        }
        return isUrl()
                ? location()
                : SQLITE + Path.of(location()).toAbsolutePath().toUri();
    }

    /** Safe to show. */
    public String describe() {
        return Text.printable(SqlStores.redact(location()));
    }

    /** The options with which another command opens the same data, ready for a shell. A URL with a password is left for the user to fill in. */
    public String asOptions() {
        String where =
                file().map(it -> it.toAbsolutePath().normalize().toString()).orElseGet(this::location);
        String hidden = location == null ? "" : " --db URL";
        String source = configFile != null
                ? option("--config", configFile.toAbsolutePath().toString())
                : SqlStores.redact(where).equals(where) ? option("--db", where) : hidden;
        return source + option("--table-prefix", tablePrefix) + option("--store", store) + option("--scope", scope);
    }

    public String store() {
        return Objects.requireNonNullElse(store, "players");
    }

    /** Whether the user chose a store, for the commands that otherwise cover all. */
    public boolean namesStore() {
        return store != null;
    }

    /** Empty for none. */
    public String scope() {
        return Objects.requireNonNullElse(scope, "");
    }

    /** A key of the chosen store and scope. */
    public ProfileId id(boolean document, String key) {
        Text.checkName("store name", store(), ProfileId.MAX_NAME_BYTES);
        if (!scope().isEmpty()) {
            Text.checkName("scope", scope(), ProfileId.MAX_NAME_BYTES);
        }
        return new ProfileId(document ? ProfileId.Space.DOCUMENT : ProfileId.Space.PROFILE, store(), scope(), key);
    }

    public String tablePrefix() {
        return Optional.ofNullable(tablePrefix)
                .or(() -> configured().flatMap(Configuration::tablePrefix))
                .orElse(StoreOptions.DEFAULTS.tablePrefix());
    }

    /** Set to this database, which it creates if need be. It has no ticker. */
    public EngineBuilder builder() {
        EngineBuilder builder = new EngineBuilder().tablePrefix(tablePrefix());
        return file().map(builder::sqlite)
                .orElseGet(() -> builder.jdbc(
                        location(),
                        configured().map(Configuration::user).orElse(null),
                        configured().map(Configuration::password).orElse(null)));
    }

    /** Builds an engine that may create the database, and says if it did, since a mistyped path looks like lost data. */
    public Engine openOrCreate(EngineBuilder builder) {
        Optional<Path> absent = file().filter(Files::notExists);
        Engine engine = builder.build();
        absent.ifPresent(file -> output.note("Created a new, empty database: " + file.toAbsolutePath()));
        return engine;
    }

    /** As {@link #builder}, with a quick ticker, for a command that waits for tickets. */
    public EngineBuilder toolBuilder() {
        return builder().serverName("savetick-" + ProcessHandle.current().pid()).tickEvery(TOOL_TICK);
    }

    /** A ticking engine that writes nothing. */
    public Engine openToRead() {
        requireSomeDatabase();
        return toolBuilder().dryRun().build();
    }

    /** A ticking engine on a database that must already have Savetick's tables. */
    public Engine openToChange() {
        requireSomeDatabase();
        return toolBuilder().existingOnly().build();
    }

    /** The chosen store as untyped JSON, whatever migrations its data has been through. */
    public ProfileType.Builder<Json> untyped() {
        return ProfileType.builder(store(), Json.class, Json.object()).acceptAnyMigrations();
    }

    /** The chosen store and scope, untyped. */
    public Profiles<Json> profiles(Savetick engine) {
        return inScope(engine.profiles(untyped().build()));
    }

    /** The documents of the chosen store and scope, untyped. */
    public Documents<Json> documents(Savetick engine) {
        Documents<Json> documents = engine.shared().documents(untyped().build());
        return scope().isEmpty() ? documents : documents.scoped(scope());
    }

    public <T> Profiles<T> inScope(Profiles<T> profiles) {
        return scope().isEmpty() ? profiles : profiles.scoped(scope());
    }

    private static String option(String name, @Nullable String value) {
        return value == null
                ? ""
                : " " + name + " "
                        + (value.matches("[\\w./:@%+,=-]+") ? value : "'" + value.replace("'", "'\\''") + "'");
    }

    private void requireSomeDatabase() {
        if (named().isEmpty() && !Files.exists(Path.of(DEFAULT_FILE))) {
            throw new IllegalArgumentException("No database is named, and there is no " + DEFAULT_FILE
                    + " here. Pass --db with a SQLite file or a JDBC URL, or set SAVETICK_DB.");
        }
    }

    /** Empty for a database server. */
    private Optional<Path> file() {
        String where = location();
        if (isUrl() && !where.startsWith(SQLITE)) {
            return Optional.empty();
        }
        Path file = isUrl() ? SqliteUrl.file(where.substring(SQLITE.length())) : Path.of(where);
        if (!file.isAbsolute() && Arguments.isGarbled(System.getProperty("user.dir", ""))) {
            throw new IllegalArgumentException(
                    "Java cannot name the current folder in this locale. " + Arguments.USE_UTF8);
        }
        return Optional.of(file);
    }

    /** It would be taken for a path, and so become a file with the password in its name. */
    private static String noUrlWithoutScheme(String where) {
        String word = where.replaceAll("[\\s\"']", "_");
        if (!Configuration.isUrl(where)
                && (!SqlStores.redact(word).equals(word) || LOGIN.matcher(word).matches())
                && !new File(where).exists()) {
            throw new IllegalArgumentException(
                    "The database looks like a URL with a login, but has no scheme. Write it like jdbc:mariadb://HOST/NAME?user=USER, with the password as a further parameter. For a file of that name, put jdbc:sqlite: before it.");
        }
        return where;
    }

    private String location() {
        return named().orElse(DEFAULT_FILE);
    }

    private boolean isUrl() {
        return Configuration.isUrl(location());
    }

    private Optional<Configuration> configured() {
        if (configuration == null && configFile != null) {
            configuration = ConfigFile.read(configFile, environment);
        }
        return Optional.ofNullable(configuration);
    }
}
