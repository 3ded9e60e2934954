package dev.savetick.internal.jobs.feature.admin.transfer.formats;

import dev.savetick.data.Json;
import dev.savetick.internal.jobs.feature.admin.transfer.text.Fields;
import dev.savetick.internal.jobs.feature.admin.transfer.text.RecordText;
import dev.savetick.internal.model.Text;

/** Reads the records at the top of a JSON file: one that is the whole file, or many that hold their own keys. */
final class JsonRecords implements RecordReader {
    private final Sink sink;
    private final Target target;
    private final ImportFormat.Input file;
    private final ForeignReader reader;

    JsonRecords(Sink sink, Target target, ImportFormat.Input file) {
        this.sink = sink;
        this.target = target;
        this.file = file;
        reader = new ForeignReader(sink, target);
    }

    @Override
    public boolean read(RecordText text) {
        long line = text.line();
        try {
            Fields fields = text.fields();
            if (!text.wholeFile() && Json.of("savetick").equals(fields.members().get("type")) && fields.has("format")) {
                sink.reject(line, "This is a Savetick export. Import it with --format savetick.");
                return false;
            } else if (!text.wholeFile() && target.key() != null) {
                sink.reject(line, "A key was given, but the file is a list of entries with keys of their own.");
                return false;
            } else if (text.wholeFile() && target.shape().keyField() == null && !isEntry(fields)) {
                readWhole(line, fields);
            } else {
                reader.readListed(line, fields);
            }
        } catch (IllegalArgumentException bad) {
            sink.reject(line, Text.describe(bad));
        }
        return true;
    }

    /** A plain profile may well have an id and a value of its own, so it takes more than that. */
    private boolean isEntry(Fields fields) {
        if (!fields.has("id") || (target.kind() == Target.Kind.JSON && target.key() != null)) {
            return false;
        }
        Json state = fields.getOr("state", it -> it, Json.nullValue());
        boolean stated = state.equals(Json.of("DELETED")) || state.equals(Json.of("ACTIVE"));
        boolean familiar = OpenCloudEntry.strangers(fields).isEmpty();
        boolean expected = target.kind() != Target.Kind.JSON
                || (!target.shape().asIs() && file.name().matches("(?i).*\\.(jsonl|ndjson)(\\.gz)?"));
        return (wrapsObject(fields) && (stated || familiar || expected)) || (stated && familiar);
    }

    private void readWhole(long line, Fields fields) {
        String given = target.key();
        String key = given != null ? given : file.key();
        if (given == null && !target.shape().asIs()) {
            doubtFileKey(line, fields, key);
        }
        reader.readFile(line, key, fields.toJson());
    }

    private void doubtFileKey(long line, Fields fields, String key) {
        String named = "The key is the file's name, " + Text.quote(key);
        if (GetOutput.is(fields) && !fields.text("key").equals(key)) {
            sink.doubt(
                    line,
                    named + ", but the data is that of " + Text.quote(fields.text("key")) + ". Choose with --key.");
        } else if (fields.has("id") && wrapsObject(fields)) {
            sink.doubt(
                    line,
                    named + ", and the whole file is the profile, since it has "
                            + FieldNames.list(OpenCloudEntry.strangers(fields))
                            + " beside \"id\" and \"value\". For only the value, pass --key-field id --data-field value.");
        } else if (fields.has("_id") && !file.isInFolder()) {
            sink.doubt(line, named + ". To take it from a member of the document, pass --key-field.");
        }
    }

    private static boolean wrapsObject(Fields fields) {
        return fields.has("value") && fields.json("value").isObject();
    }
}
