package dev.savetick.internal.jobs.feature.admin.transfer.formats;

import dev.savetick.data.Json;
import dev.savetick.internal.jobs.feature.admin.transfer.text.Fields;
import dev.savetick.internal.jobs.feature.admin.transfer.text.NestedRecords;
import dev.savetick.internal.model.Text;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads the records of the list or map that a {@link Layout} points to. */
public final class ListedRecords implements NestedRecords.Listener {
    private final RecordReader.Sink sink;
    private final ForeignReader reader;
    private final boolean byName;
    private boolean sawObject;
    private boolean sawBareValue;

    public ListedRecords(RecordReader.Sink sink, Target target, Layout layout) {
        this.sink = sink;
        reader = new ForeignReader(sink, target);
        byName = layout.byName() || target.shape().keyField() == null;
    }

    @Override
    public boolean record(long line, @Nullable String name, Supplier<Json> value) {
        if (name != null && byName) {
            readNamed(line, name, value);
        } else {
            try {
                reader.readListed(line, Fields.of(value.get()));
            } catch (IllegalArgumentException bad) {
                sink.reject(line, (name == null ? "" : "In " + Text.quote(name) + ": ") + Text.describe(bad));
            }
        }
        return sink.wantsMore(line);
    }

    @Override
    public void beside(long line, String name) {
        if (!name.equals("nextPageToken") && !name.equals("nextPageCursor")) {
            sink.doubt(line, "The member " + Text.quote(name) + " beside the records is not imported.");
        }
    }

    @Override
    public void broken(long line, String cause) {
        sink.reject(line, cause);
    }

    /** A setting of the file may stand among the players. */
    private void readNamed(long line, String name, Supplier<Json> value) {
        if (Vocabulary.HEADER.has(name) && isBare(value)) {
            beside(line, name);
        } else {
            reader.read(line, name, () -> asRecord(line, name, value));
        }
    }

    /** A map of balances has a bare number for each player. Among whole profiles, one under a mere name is rather a mistake. */
    private Json asRecord(long line, String name, Supplier<Json> supplier) {
        Json value = supplier.get();
        boolean isId = FieldNames.isPlayerId(name);
        sawObject |= value.isObject();
        if (!isBare(supplier) || (sawObject && !isId)) {
            return value;
        } else if (!isId && !sawBareValue) {
            sink.doubt(
                    line,
                    Text.quote(name)
                            + " is read as a player, and a bare value like its own is stored as {\"value\": ...}.");
            sawBareValue = true;
        }
        return Json.object().set("/value", value);
    }

    /** Lua writes an empty profile as {@code []}. A value that is refused is reported when it is read. */
    private static boolean isBare(Supplier<Json> supplier) {
        try {
            Json value = supplier.get();
            return !value.isObject()
                    && !value.isNull()
                    && !(value.isArray() && value.elements().isEmpty());
        } catch (IllegalArgumentException refused) {
            return false;
        }
    }
}
