package dev.savetick.internal.engine.admin;

import dev.savetick.SavetickException;
import dev.savetick.Ticket;
import dev.savetick.admin.Report;
import dev.savetick.internal.jobs.feature.admin.Inspection;
import dev.savetick.internal.jobs.feature.admin.KeyBatch;
import dev.savetick.internal.jobs.feature.admin.transfer.SharedPage;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.StoreException;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.outcome.Reason;
import java.util.List;

/** Checks everything that is stored. */
final class Verifier {
    private Verifier() {}

    static Report run(BlockingCalls calls, ReportBuilder report) {
        try {
            calls.sessions
                    .loop()
                    .environment()
                    .executor()
                    .store()
                    .map(Store::tablesWithoutKey)
                    .orElse(List.of())
                    .forEach(table -> report.error(table, Store.LOST_KEY));
        } catch (StoreException failure) {
            throw new SavetickException(Reason.STORE_ERROR, Text.describe(failure));
        }
        StoreWalk walk = new StoreWalk(calls, report);
        walk.keys(List.of(KeyBatch.EVERYTHING), keys -> {
            Ticket<List<ProfileId>> unindexed = calls.start(transaction -> Inspection.unindexed(transaction, keys));
            keys.forEach(walk::inspect);
            calls.await(unindexed)
                    .forEach(id -> report.error(
                            StoreWalk.placeOf(id),
                            "One of its user ids is missing from the index, so erasing that user would miss it."));
        });
        walk.shared(SharedPage.EVERYTHING, entry -> {});
        return report.finish();
    }
}
