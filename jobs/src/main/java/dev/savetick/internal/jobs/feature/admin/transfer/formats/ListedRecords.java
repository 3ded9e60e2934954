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

    public ListedRecords(RecordReader.Sink sink, Target target, Layout layout) {
        this.sink = sink;
        reader = new ForeignReader(sink, target);
        byName = layout.byName() || target.shape().keyField() == null;
    }

    @Override
    public boolean record(long line, @Nullable String name, Supplier<Json> value) {
        if (name != null && byName) {
            reader.read(line, name, () -> asRecord(name, value.get()));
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
        if (!name.equals("nextPageToken")) {
            sink.doubt(line, "The member " + Text.quote(name) + " beside the records is not imported.");
        }
    }

    @Override
    public void broken(long line, String cause) {
        sink.reject(line, cause);
    }

    /** A map of balances has a bare number for each player. Under another name, that is rather a setting. */
    private static Json asRecord(String name, Json value) {
        return (value.isNumber() || value.isText() || value.isBoolean()) && FieldNames.isPlayerId(name)
                ? Json.object().set("/value", value)
                : value;
    }
}
