package dev.savetick.internal.engine.admin;

import dev.savetick.SavetickException;
import dev.savetick.Ticket;
import dev.savetick.admin.Report;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.StoreException;
import dev.savetick.internal.jobs.survey.Inspection;
import dev.savetick.internal.jobs.survey.Stretch;
import dev.savetick.internal.jobs.transfer.SharedPage;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.outcome.Reason;
import java.util.List;

/** Checks everything that is stored. */
final class Verifier {
    private Verifier() {}

    static Report run(Waiter waiter, Tally tally) {
        try {
            waiter.sessions
                    .loop()
                    .environment()
                    .executor()
                    .checkTableKeys()
                    .forEach(table -> tally.error(table, Store.LOST_KEY));
        } catch (StoreException failure) {
            throw new SavetickException(Reason.STORE_ERROR, Text.describe(failure));
        }
        Walk walk = new Walk(waiter, tally);
        walk.keys(List.of(Stretch.EVERYTHING), keys -> {
            Ticket<List<ProfileId>> unindexed = waiter.start(transaction -> Inspection.unindexed(transaction, keys));
            keys.forEach(walk::inspect);
            waiter.await(unindexed)
                    .forEach(id -> tally.error(
                            Walk.placeOf(id),
                            "One of its user ids is missing from the index, so erasing that user would miss it."));
        });
        walk.shared(SharedPage.EVERYTHING, entry -> {});
        return tally.finish();
    }
}
