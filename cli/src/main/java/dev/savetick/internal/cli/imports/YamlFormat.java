package dev.savetick.internal.cli.imports;

import com.fasterxml.jackson.databind.JsonNode;
import dev.savetick.data.Json;
import dev.savetick.internal.jobs.feature.admin.transfer.formats.ForeignReader;
import dev.savetick.internal.jobs.feature.admin.transfer.formats.ImportFormat;
import dev.savetick.internal.jobs.feature.admin.transfer.formats.Layout;
import dev.savetick.internal.jobs.feature.admin.transfer.formats.ListedRecords;
import dev.savetick.internal.jobs.feature.admin.transfer.formats.RecordReader;
import dev.savetick.internal.jobs.feature.admin.transfer.formats.Target;
import dev.savetick.internal.jobs.feature.admin.transfer.text.Decoding;
import dev.savetick.internal.jobs.feature.admin.transfer.text.Lookahead;
import dev.savetick.internal.jobs.feature.admin.transfer.text.NestedRecords;
import dev.savetick.internal.jobs.feature.admin.transfer.text.Nodes;
import dev.savetick.internal.jobs.format.codec.JsonText;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.session.Input;
import java.io.IOException;
import java.io.Reader;
import java.util.List;
import java.util.Objects;

/** Reads YAML files, each of which is one player's unless its {@link Layout} says otherwise. It holds one file at a time. */
record YamlFormat(Target target) implements ImportFormat {
    static final List<String> EXTENSIONS = List.of("yml", "yaml");

    @Override
    public List<String> extensions() {
        return EXTENSIONS;
    }

    @Override
    public boolean includesSubfolders() {
        return true;
    }

    @Override
    public void read(Input file, RecordReader.Sink sink) throws IOException {
        try {
            JsonNode tree = YamlTree.read(textOf(file), new YamlScalars(sink));
            Layout layout = Layout.of(tree, true, target, file);
            if (!layout.doubt().isEmpty()) {
                sink.doubt(0, layout.doubt());
            }
            String records = layout.records();
            if (records != null || (tree.isArray() && target.key() == null)) {
                NestedRecords.read(
                        tree, Objects.requireNonNullElse(records, ""), new ListedRecords(sink, target, layout));
            } else {
                readOne(file, Nodes.toJson(tree), sink);
            }
        } catch (IllegalArgumentException bad) {
            sink.reject(0, Text.describe(bad));
        }
    }

    private void readOne(Input file, Json record, RecordReader.Sink sink) {
        ForeignReader reader = new ForeignReader(sink, target);
        String keyField = target.shape().keyField();
        if (keyField != null) {
            reader.readKeyedBy(keyField, 0, record);
        } else {
            reader.read(0, Objects.requireNonNullElseGet(target.key(), file::key), () -> record);
        }
        sink.wantsMore(0);
    }

    private static String textOf(Input file) throws IOException {
        try (Reader reader = file.open()) {
            String text = Lookahead.head(reader, JsonText.MAX_BYTES + 1);
            if (text.length() > JsonText.MAX_BYTES) {
                throw new IllegalArgumentException("The file is larger than " + (JsonText.MAX_BYTES >> 20) + " MiB.");
            }
            Decoding.requireText(text, 1);
            return text;
        }
    }
}
