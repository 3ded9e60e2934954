package dev.savetick.internal.jobs.feature.admin.transfer.formats;

import dev.savetick.data.Json;
import dev.savetick.internal.jobs.feature.admin.transfer.KeyContents;
import dev.savetick.internal.jobs.feature.admin.transfer.text.Fields;
import dev.savetick.internal.jobs.format.MigrationLevel;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.profile.ProfileId;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Turns a record from elsewhere into a profile: finds its key, and takes off any wrapper. Every format ends here. */
public final class ForeignReader {
    private static final Set<String> LAPIS_MEMBERS =
            Set.of("data", "migrationVersion", "lastCompatibleVersion", "lockId");

    private final RecordReader.Sink sink;
    private final Target target;
    private final Target.Shape shape;

    public ForeignReader(RecordReader.Sink sink, Target target) {
        this.sink = sink;
        this.target = target;
        shape = target.shape();
    }

    /** A record whose key is known. If it is bad, or the supplier refuses it, that is reported. */
    public void read(long line, String key, Supplier<Json> record) {
        report(line, key, profile -> sink.takeOnce(line, fill(line, profile, plain(line, record.get())), true));
    }

    /** As {@link #read}, for a whole JSON file. */
    void readFile(long line, String key, Json record) {
        report(line, key, profile -> sink.takeOnce(line, fill(line, profile, plain(line, record)), false));
    }

    /** A record that holds its own key. It throws if none is found. */
    void readListed(long line, Fields fields) {
        String keyField = shape.keyField();
        if (keyField != null) {
            readKeyedBy(keyField, line, fields.toJson());
        } else if (GetOutput.is(fields)) {
            readKeyedBy("key", line, fields.toJson());
        } else if (fields.has("_id")
                && !fields.has("id")
                && fields.json("_id").get("/$oid").isEmpty()) {
            readKeyedBy("_id", line, fields.toJson());
        } else if (fields.has("id")) {
            readEntry(line, fields);
        } else {
            throw new IllegalArgumentException(
                    "The record has no \"id\". Name the member that holds the key with --key-field"
                            + FieldNames.usualKey(fields.members().keySet())
                                    .map(it -> ", such as " + Text.quote(it))
                                    .orElse("")
                            + ", or make each record an entry: {\"id\": KEY, \"value\": RECORD}.");
        }
    }

    /** As {@link #readListed}, with the key in the given field. */
    public void readKeyedBy(String field, long line, Json record) {
        Json plain = plain(line, record);
        Json key = FieldNames.valueOf(plain, field);
        if (!key.isText() && !key.isNumber()) {
            throw new IllegalArgumentException(
                    "The key must be text or a number, not " + Text.quote(key.toString()) + ".");
        }
        report(line, ForeignProfile.idText(key), profile -> sink.takeOnce(line, fill(line, profile, plain), true));
    }

    private void readEntry(long line, Fields entry) {
        boolean isDocument = entry.has("_id");
        report(
                line,
                Objects.requireNonNullElseGet(
                        target.key(), () -> entry.get("id", id -> ForeignProfile.idText(plain(line, id, isDocument)))),
                profile -> {
                    if (OpenCloudEntry.isDeleted(entry)) {
                        sink.skip();
                        return;
                    }
                    KeyContents contents =
                            fill(line, profile, plain(line, OpenCloudEntry.open(entry, profile), isDocument));
                    OpenCloudEntry.strangers(entry)
                            .forEach(name -> sink.doubt(
                                    line,
                                    "The member " + Text.quote(name)
                                            + " beside \"value\" is not imported. To keep whole records,"
                                            + " pass --key-field id."));
                    sink.takeOnce(line, contents, false);
                });
    }

    private void report(long line, String key, Consumer<ForeignProfile> reading) {
        String about = "";
        try {
            ProfileId id = new ProfileId(
                    ProfileId.Space.PROFILE,
                    target.store(),
                    target.scope(),
                    Text.checkName("key", key, ProfileId.MAX_KEY_BYTES));
            about = id + ": ";
            reading.accept(new ForeignProfile(id));
        } catch (IllegalArgumentException bad) {
            sink.reject(line, about + Text.describe(bad));
        }
    }

    private Json plain(long line, Json record) {
        return plain(line, record, false);
    }

    private Json plain(long line, Json value, boolean inDocument) {
        return shape.asIs()
                ? value
                : new MongoValues(doubt -> sink.doubt(line, doubt)).plain(value, inDocument, shape.keyField() != null);
    }

    private KeyContents fill(long line, ForeignProfile profile, Json whole) {
        Json record = dataOf(line, whole);
        MigrationLevel level = new MigrationLevel(target.migrations(), target.migrations());
        switch (target.kind()) {
            case JSON -> readPlain(line, record, profile, level);
            case PROFILESTORE -> ProfileStoreRecord.read(Fields.of(record), profile, level);
            case LAPIS -> readLapis(Fields.of(record), profile);
        }
        KeyContents contents = profile.build();
        profile.warnings().forEach(warning -> sink.warn(line, contents.id() + ": " + warning));
        return contents;
    }

    private Json dataOf(long line, Json record) {
        String field = shape.dataField();
        if (field == null) {
            return record;
        }
        Json data = FieldNames.valueOf(record, field);
        if (record.members().size() > 2) {
            sink.doubt(
                    line,
                    "Of " + FieldNames.list(record.members().keySet()) + ", only " + Text.quote(field) + " is stored.");
        }
        return data.isText() && data.asText().stripLeading().startsWith("{") ? Json.parse(data.asText()) : data;
    }

    /** A wrapper that is unmistakable comes off. One that a profile could resemble stays on, with a doubt. */
    private void readPlain(long line, Json record, ForeignProfile profile, MigrationLevel level) {
        Fields fields = record.isObject() && !shape.asIs() ? Fields.of(record) : new Fields(Map.of());
        if (GetOutput.is(fields)) {
            sink.doubt(
                    line,
                    "This is the output of get, so its \"data\" is the profile. Pending messages and receipts do not come"
                            + " along, as they would in an export. To store the whole record, pass --as-is.");
            GetOutput.read(fields, profile, level);
        } else if (ProfileStoreRecord.is(fields)) {
            sink.doubt(
                    line,
                    "This is a record of ProfileStore or ProfileService, so it is read as with --format profilestore."
                            + " To store the whole record, pass --as-is.");
            ProfileStoreRecord.read(fields, profile, level);
        } else {
            if (fields.has("Data") && fields.has("MetaData")) {
                sink.doubt(
                        line, "The record is stored whole. If its \"Data\" is the profile, use --format profilestore.");
            } else if (fields.has("data")
                    && fields.has("migrationVersion")
                    && LAPIS_MEMBERS.containsAll(fields.members().keySet())) {
                sink.doubt(line, "The record is stored whole. If its \"data\" is the profile, use --format lapis.");
            }
            profile.setData(record, level);
        }
    }

    private static void readLapis(Fields record, ForeignProfile profile) {
        int version = (int) record.count("migrationVersion", Integer.MAX_VALUE);
        int oldestReader =
                record.has("lastCompatibleVersion") ? (int) record.count("lastCompatibleVersion", version) : version;
        profile.setData(record.json("data"), new MigrationLevel(version, oldestReader));
        if (record.has("lockId")) {
            profile.warnOfLock();
        }
    }
}
