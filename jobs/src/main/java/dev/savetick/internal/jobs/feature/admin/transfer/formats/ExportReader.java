package dev.savetick.internal.jobs.feature.admin.transfer.formats;

import dev.savetick.data.Json;
import dev.savetick.internal.jobs.feature.admin.transfer.ImportItem;
import dev.savetick.internal.jobs.feature.admin.transfer.SharedEntry;
import dev.savetick.internal.jobs.feature.admin.transfer.text.Fields;
import dev.savetick.internal.jobs.feature.admin.transfer.text.RecordText;
import dev.savetick.internal.jobs.feature.shared.leaderboard.LeaderboardRows;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.profile.ProfileId;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads what {@link ExportWriter} wrote. A key is passed on only once all its parts have been read. */
public final class ExportReader implements RecordReader {
    private static final Set<String> PARTS = Set.of("version", "message", "purchase", "row");

    private final Sink sink;
    private boolean started;
    private boolean inside;
    private long records;
    private long line;
    private @Nullable KeyLines open;

    /** After a bad line, the other parts of its key are no news. */
    private boolean discarding;

    public ExportReader(Sink sink) {
        this.sink = sink;
    }

    @Override
    public boolean read(RecordText text) {
        line = text.line();
        records++;
        try {
            Fields fields = text.fields();
            if (inside) {
                readRecord(fields);
            } else {
                begin(fields);
            }
        } catch (IllegalArgumentException bad) {
            sink.reject(line, (open == null ? "" : open.id() + " was not imported. ") + Text.describe(bad));
            open = null;
            discarding = true;
        }
        return started;
    }

    @Override
    public void end() {
        abandon();
        if (inside) {
            sink.reject(
                    line,
                    "The export is cut short: its last line is missing. Copy or export it again, and repeat the import.");
        }
    }

    private void begin(Fields fields) {
        started = false;
        if (!Json.of("savetick").equals(fields.members().get("type"))) {
            throw new IllegalArgumentException("This is not the first line of a Savetick export. Check the format.");
        }
        long format = fields.count("format", Long.MAX_VALUE);
        if (format != ExportWriter.FORMAT) {
            throw new IllegalArgumentException("The export has format " + format + ". Upgrade Savetick to read it.");
        }
        started = true;
        inside = true;
        records = 0;
    }

    private void readRecord(Fields fields) {
        String type = fields.text("type");
        if (PARTS.contains(type)) {
            readPart(type, fields);
            return;
        }
        abandon();
        discarding = false;
        switch (type) {
            case "profile" -> passOnIfWhole(new KeyLines(idOf(ProfileId.Space.PROFILE, fields), line, fields));
            case "document" -> passOnIfWhole(new KeyLines(idOf(ProfileId.Space.DOCUMENT, fields), line, fields));
            case "score" ->
                sink.take(
                        line,
                        new SharedEntry.Score(
                                new LeaderboardRows(fields.name("board", ProfileId.MAX_NAME_BYTES), scopeOf(fields)),
                                fields.name("key", ProfileId.MAX_KEY_BYTES),
                                fields.get("score", Json::asLong)));
            case "mirror" ->
                sink.take(
                        line,
                        new SharedEntry.Link(
                                idOf(ProfileId.Space.PROFILE, fields), fields.name("board", ProfileId.MAX_NAME_BYTES)));
            case "expiring" -> sink.take(line, fields.get("rows", ExportReader::expiring));
            case "end" -> finish(fields.count("records", Long.MAX_VALUE));
            default ->
                throw new IllegalArgumentException("An export has no record of type " + Text.quote(type) + " here.");
        }
    }

    private void readPart(String type, Fields fields) {
        KeyLines assembly = open;
        if (assembly != null) {
            assembly.add(type, fields);
            passOnIfWhole(assembly);
        } else if (!discarding) {
            throw new IllegalArgumentException("This " + type + " does not follow the first line of its key.");
        }
    }

    private void passOnIfWhole(KeyLines assembly) {
        open = assembly;
        if (assembly.isWhole()) {
            ImportItem item = assembly.item();
            open = null;
            sink.take(assembly.line(), item);
        }
    }

    private void abandon() {
        if (open != null) {
            sink.reject(open.line(), open.id() + " was not imported: some of its lines are missing.");
            open = null;
        }
    }

    private void finish(long written) {
        inside = false;
        if (written != records - 1) {
            throw new IllegalArgumentException(
                    "The export was written with " + written + " records but has " + (records - 1) + ".");
        }
    }

    private static ProfileId idOf(ProfileId.Space space, Fields fields) {
        return new ProfileId(
                space,
                fields.name("store", ProfileId.MAX_NAME_BYTES),
                scopeOf(fields),
                fields.name("key", ProfileId.MAX_KEY_BYTES));
    }

    private static String scopeOf(Fields fields) {
        return fields.text("scope").isEmpty() ? "" : fields.name("scope", ProfileId.MAX_NAME_BYTES);
    }

    private static ImportItem expiring(Json pairs) {
        List<Row> rows = new ArrayList<>();
        for (Json pair : pairs.elements()) {
            if (pair.elements().size() != 2) {
                throw new IllegalArgumentException("expected pairs of a key and a value.");
            }
            rows.add(KeyLines.row(
                    RowKey.in(Table.EXPIRING),
                    pair.elements().get(0),
                    pair.elements().get(1)));
        }
        return new SharedEntry.Expiring(rows);
    }
}
