package dev.savetick.internal.simulator.planted;

import dev.savetick.internal.jobs.JobRunner;
import dev.savetick.internal.jobs.job.Order;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.model.Result;
import dev.savetick.internal.model.session.SessionResult;
import dev.savetick.internal.simulator.world.Tampering;
import java.util.Collections;
import java.util.List;

/** Bugs by which a mistake of the game costs more than it should. */
final class FaultyGameBugs {
    private FaultyGameBugs() {}

    static List<PlantedBug> all() {
        return List.of(
                JobBugs.reporting(
                        "newest-valid-value-lost",
                        (job, result) -> result instanceof SessionResult.Unencodable it
                                ? new SessionResult.Unencodable(it.why(), it.outOfMemory(), null)
                                : result),
                new PlantedBug("bad-value-fails-its-batch", new Tampering() {
                    @Override
                    public List<Result> run(List<Order> orders, Store store) {
                        List<Result> results = JobRunner.run(orders, store);
                        return results.stream()
                                .filter(SessionResult.Unencodable.class::isInstance)
                                .findFirst()
                                .map(refused -> Collections.<Result>nCopies(
                                        results.size(),
                                        new SessionResult.Unencodable(
                                                ((SessionResult.Unencodable) refused).why(), false, null)))
                                .orElse(results);
                    }
                }));
    }
}
