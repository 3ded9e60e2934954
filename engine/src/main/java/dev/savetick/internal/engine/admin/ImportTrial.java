package dev.savetick.internal.engine.admin;

import dev.savetick.admin.Finding;
import dev.savetick.admin.ProgressListener;
import dev.savetick.admin.Report;
import dev.savetick.data.Json;
import dev.savetick.internal.jobs.feature.admin.transfer.ImportItem;
import dev.savetick.internal.jobs.feature.admin.transfer.KeyContents;
import dev.savetick.internal.jobs.format.codec.JsonText;
import dev.savetick.internal.model.profile.ProfileId;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What an import would store, found without a database.
 *
 * @param report counts every good key as imported, since it cannot know which exist
 * @param first the first keys, with their data
 * @param doubts the warnings which say that the source may have been misunderstood
 */
public record ImportTrial(Report report, Map<ProfileId, Json> first, List<Finding> doubts) {
    private static final int SHOWN = 10;

    /** Reads no more than {@code mostKeys}. */
    public static ImportTrial of(ImportSource source, ImportSettings choices, ProgressListener listener, long mostKeys)
            throws IOException {
        ReportBuilder report = new ReportBuilder(listener);
        Map<ProfileId, Json> first = new LinkedHashMap<>();
        Importer importer = new Importer(report, choices, new Importer.Destination() {
            private long keys;

            @Override
            public void add(String place, ImportItem item) {
                if (item.owner() == null) {
                    report.countShared(item);
                    return;
                }
                keys++;
                report.countKey();
                if (item instanceof KeyContents contents
                        && (first.size() < SHOWN || first.containsKey(contents.id()))) {
                    first.put(contents.id(), dataOf(contents));
                }
            }

            @Override
            public boolean hasEnough() {
                return keys >= mostKeys;
            }
        });
        return new ImportTrial(importer.run(source), first, importer.doubts());
    }

    /** JSON's null for a key that has only messages. */
    private static Json dataOf(KeyContents contents) {
        List<KeyContents.Edition> editions = contents.editions();
        return editions.isEmpty() ? Json.nullValue() : JsonText.parse(contents.text(editions.get(editions.size() - 1)));
    }
}
