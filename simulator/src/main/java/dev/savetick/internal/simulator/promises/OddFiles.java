package dev.savetick.internal.simulator.promises;

import static dev.savetick.internal.simulator.promises.Stage.json;

import dev.savetick.admin.Finding;
import dev.savetick.admin.ImportOptions;
import dev.savetick.admin.ProgressListener;
import dev.savetick.admin.Report;
import dev.savetick.data.Json;
import dev.savetick.internal.engine.admin.AdminHandle;
import dev.savetick.internal.engine.admin.FileSource;
import dev.savetick.internal.engine.admin.ImportSettings;
import dev.savetick.internal.engine.admin.ImportTrial;
import dev.savetick.internal.jobs.feature.admin.transfer.formats.JsonFormat;
import dev.savetick.internal.jobs.feature.admin.transfer.formats.Target;
import dev.savetick.internal.jobs.feature.admin.transfer.text.Decoding;
import dev.savetick.internal.simulator.world.Operator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;

/** Files that are packed, in another encoding, cut short or in the way. */
final class OddFiles {
    static final List<Consumer<Stage>> SCENES = List.of(
            OddFiles::importEncodings,
            OddFiles::importPacked,
            OddFiles::importRepeatAmongMany,
            OddFiles::nameWrongPlaces);

    private static final ImportSettings SETTINGS =
            (ImportSettings) ImportOptions.of(ImportOptions.Format.JSON).store(Stage.STORE);
    private static final Charset WESTERN = Charset.forName("windows-1252");

    private OddFiles() {}

    /** Text arrives as it was written, or not at all. */
    private static void importEncodings(Stage stage) {
        Decoding guessing = new Decoding(null, true);
        Charset cyrillic = Charset.forName("windows-1251");
        String ivan = "\u0418\u0432\u0430\u043d";
        requireText(stage, "ascii", "Al", WESTERN, guessing, true);
        requireText(stage, "unicode", ivan, StandardCharsets.UTF_8, guessing, true);
        stage.requireSays("read as Windows-1252", requireText(stage, "western", "Ren\u00e9e", WESTERN, guessing, true));
        stage.requireSays("--encoding", requireText(stage, "unnamed", ivan, cyrillic, guessing, false));
        requireText(stage, "named", ivan, cyrillic, new Decoding(cyrillic, true), true);
    }

    private static String requireText(
            Stage stage, String key, String name, Charset charset, Decoding decoding, boolean arrives) {
        Json profile = Json.object().set("/name", name);
        Report report = stage.operateInFolder((admin, folder) -> ((AdminHandle) admin)
                .importFrom(
                        new FileSource(
                                Files.writeString(folder.resolve(key + ".json"), profile.toString(), charset),
                                new JsonFormat(SETTINGS.target(Target.Shape.UNKNOWN)),
                                decoding),
                        SETTINGS,
                        ProgressListener.none()));
        stage.requireStored(key, arrives ? profile : Json.nullValue());
        return messagesOf(report);
    }

    private static void importPacked(Stage stage) {
        Report report = stage.operateInFolder((admin, folder) -> {
            ByteArrayOutputStream packed = new ByteArrayOutputStream();
            try (OutputStream out = new GZIPOutputStream(packed)) {
                out.write("{\"coins\":5}".getBytes(StandardCharsets.UTF_8));
            }
            Files.write(folder.resolve("ann.json.gz"), packed.toByteArray());
            Files.write(folder.resolve("cut.json.gz"), Arrays.copyOf(packed.toByteArray(), 14));
            Files.writeString(folder.resolve("base.json"), "SQLite format 3\0");
            return admin.importFrom(folder, SETTINGS, ProgressListener.none());
        });
        stage.requireEqual(
                "The count of an import's keys and errors", List.of(report.keys(), report.errors()), List.of(1L, 1L));
        stage.requireSays("cut short or damaged", messagesOf(report));
        stage.requireSays("SQLite", messagesOf(report));
        stage.requireStored(Stage.KEY, json("{'coins':5}"));
    }

    /** So many that the table of keys has grown before one of them comes again. */
    private static void importRepeatAmongMany(Stage stage) {
        int keys = 800;
        int repeated = stage.random().nextInt(keys);
        String text = IntStream.concat(IntStream.range(0, keys), IntStream.of(repeated))
                .mapToObj(key -> "{\"id\":\"k" + key + "\",\"value\":{}}")
                .collect(Collectors.joining("\n"));
        ImportTrial trial = stage.operateInFolder((admin, folder) -> ImportTrial.of(
                new FileSource(
                        Files.writeString(folder.resolve("all.jsonl"), text),
                        new JsonFormat(SETTINGS.target(Target.Shape.UNKNOWN)),
                        Decoding.UNICODE),
                SETTINGS,
                ProgressListener.none(),
                Long.MAX_VALUE));
        stage.requireEqual(
                "The count of keys and doubts",
                List.of(trial.report().keys(), trial.doubts().size()),
                List.of((long) keys, 1));
        stage.requireSays("all.jsonl:" + (repeated + 1) + ".", messagesOf(trial.report()));
    }

    private static void nameWrongPlaces(Stage stage) {
        stage.store(Stage.KEY, json("{'coins':5}"));
        ProgressListener none = ProgressListener.none();
        stage.requireSays(
                "holds no",
                messagesOf(stage.operateInFolder((admin, folder) -> admin.importFrom(folder, SETTINGS, none))));
        requireFailure(stage, "absent", (admin, folder) -> admin.importFrom(folder.resolve("absent"), SETTINGS, none));
        requireFailure(stage, "is a folder", (admin, folder) -> admin.importFrom(folder, SETTINGS.key("one"), none));
        requireFailure(stage, "absent", (admin, folder) -> admin.export(folder.resolve("absent/all.jsonl"), none));
        requireFailure(stage, "Name a file", (admin, folder) -> admin.export(folder, none));
        requireFailure(
                stage,
                "never replaces",
                (admin, folder) ->
                        admin.export(Files.writeString(folder.resolve("saves.db"), "SQLite format 3\0"), none));
    }

    private static void requireFailure(Stage stage, String cause, Operator.FileTask<Report> task) {
        stage.requireSays(cause, stage.operateInFolder((admin, folder) -> {
            try {
                return "It took " + task.run(admin, folder).keys() + " keys.";
            } catch (IOException | IllegalArgumentException refused) {
                return String.valueOf(refused.getMessage());
            }
        }));
    }

    private static String messagesOf(Report report) {
        return report.findings().stream().map(Finding::message).toList().toString();
    }
}
