package dev.savetick.internal.cli.imports;

import dev.savetick.admin.ImportOptions;
import dev.savetick.internal.cli.command.Arguments;
import dev.savetick.internal.engine.admin.FileSource;
import dev.savetick.internal.engine.admin.ImportSettings;
import dev.savetick.internal.engine.admin.ImportSource;
import dev.savetick.internal.jobs.feature.admin.transfer.formats.ImportFormat;
import dev.savetick.internal.jobs.feature.admin.transfer.formats.JsonFormat;
import dev.savetick.internal.jobs.feature.admin.transfer.formats.Target;
import dev.savetick.internal.jobs.feature.admin.transfer.text.Decoding;
import dev.savetick.internal.jobs.store.connect.SqlStores;
import dev.savetick.internal.model.Text;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that say what an import reads, and the source that they make. A wrong one throws. */
public final class SourceOptions {
    private static final String PASSWORD = "SAVETICK_SOURCE_PASSWORD";
    private static final String FORMATS = "savetick, json, profilestore, lapis, csv, yaml or jdbc";
    private static final Map<Format, List<String>> EXTENSIONS = Map.of(
            Format.JSON,
            new JsonFormat(null).extensions(),
            Format.CSV,
            CsvFormat.EXTENSIONS,
            Format.YAML,
            YamlFormat.EXTENSIONS);

    @Parameters(
            index = "0",
            paramLabel = "SOURCE",
            description = "A file or a folder, or for jdbc a URL or a SQLite file.")
    private String location = "";

    @Option(names = "--format", required = true, paramLabel = "F", description = FORMATS + ".")
    private String formatName = "";

    @Option(names = "--key-field", paramLabel = "NAME", description = "The member or column that holds the key.")
    private @Nullable String keyField;

    @Option(
            names = "--data-field",
            paramLabel = "NAME",
            description = "The member or column that is the whole profile.")
    private @Nullable String dataField;

    @Option(
            names = "--records",
            paramLabel = "POINTER",
            description = "Where a file has its list or map of players: / or /players.")
    private @Nullable String records;

    @Option(names = "--as-is", description = "Look for no map of players and take off no wrapper.")
    private boolean asIs;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "Such as windows-1251. Default: Unicode, or else windows-1252.")
    private @Nullable String encoding;

    @Option(
            names = "--decimal",
            paramLabel = "point|comma",
            description = "The decimal mark of a CSV file that does not show it.")
    private @Nullable DecimalMark decimal;

    @Option(names = "--text", paramLabel = "COLUMN", description = "A column that stays text. May be repeated.")
    private List<String> textFields = new ArrayList<>();

    @Option(
            names = "--table",
            paramLabel = "NAME",
            description = "The table to read. A password may be in " + PASSWORD + ".")
    private @Nullable String table;

    @Option(names = "--query", paramLabel = "SQL", description = "A query to read in place of a table.")
    private @Nullable String query;

    private enum Format {
        SAVETICK,
        JSON,
        PROFILESTORE,
        LAPIS,
        CSV,
        YAML,
        JDBC
    }

    /** What a record is, once it has been read. */
    public ImportOptions.Format recordFormat() {
        return switch (format()) {
            case SAVETICK -> ImportOptions.Format.SAVETICK;
            case PROFILESTORE -> ImportOptions.Format.PROFILESTORE;
            case LAPIS -> ImportOptions.Format.LAPIS;
            case JSON, CSV, YAML, JDBC -> ImportOptions.Format.JSON;
        };
    }

    /** Checks that it is there, so that a mistyped source leaves no new database behind. */
    public ImportSource open(ImportSettings choices, Map<String, String> environment) throws IOException {
        Format format = format();
        requireFit(format, choices.key() != null);
        Target target = choices.target(new Target.Shape(keyField, dataField, pointer(), asIs));
        if (target != null && format == Format.JDBC) {
            String password = password(environment);
            return new JdbcSource(
                    () -> new SourceDatabase(location, password),
                    table,
                    query,
                    target,
                    textFields,
                    new TextCells(new Decoding(charset(), true)));
        }
        Path root = existingFile();
        if (format == Format.CSV && !canBeReadTwice()) {
            throw new IllegalArgumentException("CSV is read twice, so it cannot come from a pipe. Save it as a file.");
        }
        ImportFormat reader = target != null && format == Format.CSV
                ? new CsvFormat(target, textFields, decimal)
                : target != null && format == Format.YAML ? new YamlFormat(target) : new JsonFormat(target);
        return new FileSource(root, reader, new Decoding(charset(), true));
    }

    public boolean canBeReadTwice() {
        return format() == Format.JDBC
                || Files.isRegularFile(Path.of(location))
                || Files.isDirectory(Path.of(location));
    }

    /** Safe to show. */
    public String describe() {
        return SqlStores.redact(location);
    }

    /** For an import that read nothing: the format that the names of the files suggest, if that is another. */
    public String adviceOnFormat() throws IOException {
        if (format() == Format.JDBC) {
            return "";
        }
        try (Stream<Path> files = Files.walk(Path.of(location), 1)) {
            List<Format> suggested = files.limit(100)
                    .map(file -> file.toString().toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", ""))
                    .map(name -> name.substring(name.lastIndexOf('.') + 1))
                    .flatMap(extension -> EXTENSIONS.entrySet().stream()
                            .filter(it -> it.getValue().contains(extension)))
                    .map(Map.Entry::getKey)
                    .toList();
            Format own = EXTENSIONS.containsKey(format()) ? format() : Format.JSON;
            return suggested.isEmpty() || suggested.contains(own)
                    ? ""
                    : "Try --format " + suggested.get(0).name().toLowerCase(Locale.ROOT) + ".";
        }
    }

    private Format format() {
        String name = formatName.toUpperCase(Locale.ROOT).replace("TSV", "CSV").replace("YML", "YAML");
        return Stream.of(Format.values())
                .filter(it -> it.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "Unknown format " + Text.quote(formatName) + ". Use " + FORMATS + "."));
    }

    /** An option that would do nothing is refused, since whoever gave it expects something. */
    private void requireFit(Format format, boolean hasKey) {
        boolean foreign = format != Format.SAVETICK;
        boolean rows = format == Format.CSV || format == Format.JDBC;
        requireFit("--key", hasKey, !rows);
        requireFit("--key-field", keyField != null, foreign);
        requireFit("--data-field", dataField != null, foreign);
        requireFit("--as-is", asIs, foreign);
        requireFit("--records", records != null, foreign && !rows);

        requireFit("--decimal", decimal != null, format == Format.CSV);
        requireFit("--text", !textFields.isEmpty(), rows);
        requireFit("--table", table != null, format == Format.JDBC);
        requireFit("--query", query != null, format == Format.JDBC);
        if (hasKey && (keyField != null || records != null)) {
            throw new IllegalArgumentException(
                    "--key names a file's one record, so it does not go with --key-field or --records.");
        } else if (format == Format.JDBC && (table == null) == (query == null)) {
            throw new IllegalArgumentException("Give either --table or --query.");
        } else if (format == Format.JDBC && encoding != null && SourceDatabase.isServer(location)) {
            throw new IllegalArgumentException(
                    "--encoding is for files, SQLite's included. A database server knows the encoding of its text.");
        }
    }

    private void requireFit(String option, boolean given, boolean fits) {
        if (given && !fits) {
            throw new IllegalArgumentException(option + " does not go with --format " + formatName + ".");
        }
    }

    private @Nullable String password(Map<String, String> environment) {
        String password = environment.get(PASSWORD);
        return password != null && SourceDatabase.isServer(location) ? Arguments.intact(PASSWORD, password) : password;
    }

    private Path existingFile() throws NoSuchFileException {
        if (location.regionMatches(true, 0, "jdbc:", 0, 5)) {
            throw new IllegalArgumentException("To read a database, use --format jdbc with --table or --query.");
        }
        Path root = Path.of(location);
        if (!Files.exists(root)) {
            throw new NoSuchFileException(describe());
        }
        return root;
    }

    /** People write the top as a slash, and leave out the first one. */
    private @Nullable String pointer() {
        return records == null ? null : ("/" + records).replaceFirst("^//", "/").replaceFirst("/$", "");
    }

    private @Nullable Charset charset() {
        try {
            return encoding == null ? null : Charset.forName(encoding);
        } catch (IllegalArgumentException unknown) {
            throw new IllegalArgumentException(
                    "Unknown encoding " + Text.quote(String.valueOf(encoding))
                            + ". Use a name such as UTF-8, windows-1251 or Shift_JIS.",
                    unknown);
        }
    }
}
