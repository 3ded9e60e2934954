package dev.savetick.internal.jobs.feature.admin.transfer.formats;

import dev.savetick.data.Json;
import dev.savetick.internal.jobs.feature.admin.transfer.DamagedKey;
import dev.savetick.internal.jobs.feature.admin.transfer.ImportItem;
import dev.savetick.internal.jobs.feature.admin.transfer.KeyContents;
import dev.savetick.internal.jobs.feature.admin.transfer.text.Fields;
import dev.savetick.internal.jobs.feature.history.Archive;
import dev.savetick.internal.jobs.feature.message.MessageStatus;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.format.MigrationLevel;
import dev.savetick.internal.jobs.format.VersionRow;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.profile.Labels;
import dev.savetick.internal.model.profile.ProfileId;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gathers the lines of one key of an export. Versions are packed as they come, so shared fragments are held once. */
final class KeyLines {
    private static final int MAX_NOTE_BYTES = 256 * 1024;

    private final ProfileId id;
    private final long line;
    private final Fields first;
    private final KeyContentsBuilder contents;
    private final List<Row> rows = new ArrayList<>();
    private long missingParts;

    KeyLines(ProfileId id, long line, Fields first) {
        this.id = id;
        this.line = line;
        this.first = first;
        contents = new KeyContentsBuilder(id);
        missingParts = first.count("parts", Integer.MAX_VALUE);
    }

    ProfileId id() {
        return id;
    }

    long line() {
        return line;
    }

    boolean isWhole() {
        return missingParts == 0;
    }

    void add(String type, Fields part) {
        if (!part.text("key").equals(id.key()) || type.equals("row") != first.flag("damaged")) {
            throw new IllegalArgumentException("This " + type + " belongs to another key.");
        }
        missingParts--;
        switch (type) {
            case "version" -> addVersion(part, part.flag("recent"));
            case "row" ->
                rows.add(row(
                        Keys.in(part.get("table", name -> named(DamagedKey.TABLES, name)), id),
                        part.json("suffix"),
                        part.json("value")));
            default -> addMessage(type.equals("purchase"), part);
        }
    }

    ImportItem item() {
        if (first.flag("damaged")) {
            return new DamagedKey(id, List.copyOf(rows));
        }
        if (first.has("version") || first.has("data") || contents.hasVersions()) {
            addVersion(first, true);
        }
        Map<String, String> tags = new HashMap<>();
        Fields stored = first.table("tags");
        stored.members().keySet().forEach(name -> tags.put(name, stored.text(name)));
        Labels labels = new Labels(
                tags, first.list("userIds").stream().map(Json::asText).toList());
        return contents.build(
                first.millis("createdAt"),
                first.millis("lastSeenAt"),
                first.count("loadCount", KeyContentsBuilder.MAX_COUNT),
                labels);
    }

    static Row row(RowKey prefix, Json suffix, Json value) {
        Row row = new Row(
                prefix.raw(Base64.getDecoder().decode(suffix.asText())),
                1,
                Base64.getDecoder().decode(value.asText()));
        if (row.key().bytes().length > RowKey.MAX_BYTES || row.value().length > Row.MAX_VALUE_BYTES) {
            throw new IllegalArgumentException("The row is larger than any that Savetick stores.");
        }
        return row;
    }

    private void addVersion(Fields fields, boolean recent) {
        int migrations = (int) fields.count("migrations", Integer.MAX_VALUE);
        MigrationLevel level = new MigrationLevel(migrations, (int) fields.count("oldestReader", migrations));
        VersionRow row = new VersionRow(
                fields.count("version", KeyContentsBuilder.MAX_COUNT),
                fields.millis("savedAt"),
                contents.pack(fields.json("data"), level));
        String label = fields.has("label") ? fields.name("label", Archive.MAX_LABEL_BYTES) : null;
        contents.add(
                new KeyContents.Edition(row, recent, fields.flag("checkpoint") || (!recent && label == null), label));
        Minutes.read(fields, row, contents);
    }

    private void addMessage(boolean purchase, Fields fields) {
        MessageStatus.State state = fields.get("state", name -> named(List.of(MessageStatus.State.values()), name));
        String payload =
                state == MessageStatus.State.CANCELLED ? "" : KeyContentsBuilder.payload(fields.json("payload"));
        String type = fields.name("handler", KeyContentsBuilder.MAX_ID_BYTES);
        if (state == MessageStatus.State.PENDING) {
            contents.addPending(fields.text("id"), purchase, type, payload, fields.millis("at"));
        } else {
            String note = fields.has("note") ? fields.name("note", MAX_NOTE_BYTES) : "";
            long version = fields.count("version", KeyContentsBuilder.MAX_COUNT);
            contents.addSettled(
                    fields.text("id"),
                    purchase,
                    new MessageStatus(state, 0, type, payload, fields.millis("at"), version, note));
        }
    }

    private static <E extends Enum<E>> E named(List<E> constants, Json name) {
        return constants.stream()
                .filter(it -> ExportWriter.nameOf(it).equals(name.asText()))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(Text.quote(name.asText()) + " is not known."));
    }
}
