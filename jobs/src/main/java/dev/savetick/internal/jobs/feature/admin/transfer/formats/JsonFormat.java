package dev.savetick.internal.jobs.feature.admin.transfer.formats;

import dev.savetick.internal.jobs.feature.admin.transfer.text.Lookahead;
import dev.savetick.internal.jobs.feature.admin.transfer.text.NestedRecords;
import dev.savetick.internal.jobs.feature.admin.transfer.text.Outline;
import dev.savetick.internal.jobs.feature.admin.transfer.text.RecordSplitter;
import dev.savetick.internal.jobs.feature.admin.transfer.text.RecordText;
import dev.savetick.internal.model.session.Input;
import java.io.IOException;
import java.io.Reader;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads JSON files.
 *
 * @param target null for Savetick's own exports
 */
public record JsonFormat(@Nullable Target target) implements ImportFormat {
    private static final int OUTLINE_CHARS = 1 << 20;

    @Override
    public List<String> extensions() {
        return List.of("json", "jsonl", "ndjson");
    }

    @Override
    public void read(Input file, RecordReader.Sink sink) throws IOException {
        try (Reader text = file.open()) {
            if (target == null) {
                readFlat(text, new ExportReader(sink), sink);
                return;
            }
            Lookahead start = Lookahead.of(text, OUTLINE_CHARS);
            Outline outline = Outline.of(start.head());
            Layout layout = Layout.of(outline.top(), outline.alone(), target, file);
            if (!layout.doubt().isEmpty()) {
                sink.doubt(1, layout.doubt());
            }
            String records = layout.records();
            if (records == null) {
                readFlat(start.whole(), new JsonRecords(sink, target, file), sink);
            } else {
                NestedRecords.read(start.whole(), records, new ListedRecords(sink, target, layout));
            }
        }
    }

    private static void readFlat(Reader text, RecordReader reader, RecordReader.Sink sink) throws IOException {
        RecordSplitter splitter = new RecordSplitter(text);
        for (RecordText next = splitter.next(); next != null && reader.read(next); next = splitter.next()) {
            if (!sink.wantsMore(next.line())) {
                return;
            }
        }
        reader.end();
    }
}
