package dev.savetick.internal.simulator.planted;

import dev.savetick.internal.jobs.JobRunner;
import dev.savetick.internal.jobs.Order;
import dev.savetick.internal.jobs.store.Mutation;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.internal.jobs.store.WriteResult;
import dev.savetick.internal.model.Result;
import dev.savetick.internal.simulator.world.ForwardingStore;
import dev.savetick.internal.simulator.world.Tampering;
import java.util.List;
import java.util.function.Predicate;

/** Bugs in the features that the preludes and the shared data use. */
final class FeatureBugs {
    private FeatureBugs() {}

    static List<PlantedBug> all() {
        return List.of(leavingOut(
                "board-keeps-old-place",
                it -> it.key().table() == Table.BOARDS && it.action() == Mutation.Action.DELETE));
    }

    private static PlantedBug leavingOut(String name, Predicate<Mutation> lost) {
        return new PlantedBug(name, new Tampering() {
            @Override
            public List<Result> run(List<Order> orders, Store store) {
                return JobRunner.run(orders, new ForwardingStore(store) {
                    @Override
                    public List<WriteResult> write(List<Write> writes) {
                        return store.write(writes.stream()
                                .map(it -> new Write(
                                        it.mutations().stream()
                                                .filter(lost.negate())
                                                .toList(),
                                        it.clears()))
                                .toList());
                    }
                });
            }
        });
    }
}
