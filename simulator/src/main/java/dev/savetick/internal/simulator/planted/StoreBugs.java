package dev.savetick.internal.simulator.planted;

import dev.savetick.internal.jobs.JobRunner;
import dev.savetick.internal.jobs.feature.message.MessageKeys;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.job.Order;
import dev.savetick.internal.jobs.store.ForwardingStore;
import dev.savetick.internal.jobs.store.Mutation;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.internal.jobs.store.WriteResult;
import dev.savetick.internal.model.Job;
import dev.savetick.internal.model.Result;
import dev.savetick.internal.model.operation.OperationJob;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.model.session.SessionJob;
import dev.savetick.internal.simulator.world.Jobs;
import dev.savetick.internal.simulator.world.Landed;
import dev.savetick.internal.simulator.world.Tampering;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Bugs in what a job writes, or in how it reads the answer. */
final class StoreBugs {
    private StoreBugs() {}

    static List<PlantedBug> all() {
        return List.of(
                writing("no-fence", SessionJob.Commit.class, (store, write) -> store.write(unconditional(write))),
                writing(
                        "upload-not-fenced",
                        SessionJob.EncodeBody.class,
                        (store, write) ->
                                store.write(only(write, it -> !isHeader(it) || it.action() == Mutation.Action.PUT))),
                writing("unknown-treated-as-failed", Job.class, StoreBugs::unknownAsFailed),
                writing("unknown-treated-as-applied", SessionJob.Commit.class, StoreBugs::unknownAsApplied),
                writingFirst(
                        "clean-up-before-commit",
                        it -> it.key().table() == Table.FRAGMENTS && it.action() == Mutation.Action.DELETE),
                writingFirst("ledger-apart-from-commit", it -> it.key().table() == Table.LEDGER),
                writing("trade-written-in-halves", SessionJob.Commit.class, StoreBugs::profileByProfile),
                writing(
                        "applied-letter-stays",
                        SessionJob.Commit.class,
                        (store, write) -> store.write(only(
                                write,
                                it -> it.key().table() != Table.LEDGER || it.action() != Mutation.Action.DELETE))),
                writing(
                        "receipt-not-kept",
                        SessionJob.Commit.class,
                        (store, write) -> store.write(forgettingReceipts(write))),
                writing(
                        "takeover-ignores-late-beat",
                        SessionJob.TakeLock.class,
                        (store, write) -> store.write(
                                only(write, it -> !Range.under(Keys.HEARTBEATS).contains(it.key())))),
                writing("mail-not-claimed", SessionJob.FetchMessages.class, (store, write) -> WriteResult.APPLIED),
                writing(
                        "erase-leaves-versions",
                        OperationJob.Run.class,
                        (store, write) -> store.write(new Write(
                                write.mutations(),
                                write.clears().stream()
                                        .filter(it -> it.from().table() != Table.VERSIONS)
                                        .toList()))));
    }

    /** Replaces each write of the jobs of one type. */
    private static PlantedBug writing(
            String name, Class<? extends Job> jobs, BiFunction<Store, Write, WriteResult> instead) {
        return new PlantedBug(name, new Tampering() {
            @Override
            public List<Result> run(List<Order> orders, Store store) {
                Store wrong = new ForwardingStore(store) {
                    @Override
                    public List<WriteResult> write(List<Write> writes) {
                        return writes.stream()
                                .map(write -> instead.apply(store, write))
                                .toList();
                    }
                };
                return JobRunner.run(orders, Jobs.actsAs(jobs, orders.get(0).job()) ? wrong : store);
            }
        });
    }

    /** Sends part of a commit ahead of the rest, under the same fence. */
    private static PlantedBug writingFirst(String name, Predicate<Mutation> early) {
        return writing(name, SessionJob.Commit.class, (store, write) -> {
            List<Mutation> ahead = new ArrayList<>(only(write, early).mutations());
            if (ahead.isEmpty()) {
                return store.write(write);
            }
            write.mutations().stream()
                    .filter(it -> isHeader(it) && it.expected() > 0)
                    .forEach(it -> ahead.add(Mutation.check(it.key(), it.expected())));
            WriteResult first = store.write(new Write(ahead, List.of()));
            return first.status() == WriteResult.Status.APPLIED ? store.write(only(write, early.negate())) : first;
        });
    }

    private static WriteResult unknownAsFailed(Store store, Write write) {
        WriteResult result = store.write(write);
        return result.status() == WriteResult.Status.UNKNOWN
                ? new WriteResult(WriteResult.Status.FAILED, result.error())
                : result;
    }

    private static WriteResult unknownAsApplied(Store store, Write write) {
        WriteResult result = store.write(write);
        return result.status() == WriteResult.Status.UNKNOWN ? WriteResult.APPLIED : result;
    }

    private static WriteResult profileByProfile(Store store, Write write) {
        List<Mutation> headers = only(write, it -> isHeader(it) && it.action() == Mutation.Action.PUT)
                .mutations();
        if (headers.size() < 2
                || write.mutations().stream().anyMatch(it -> it.key().table() == Table.LEDGER)) {
            return store.write(write);
        }
        ProfileId first = Landed.profileOf(headers.get(0).key());
        Predicate<Mutation> ofFirst =
                it -> Range.under(Keys.in(it.key().table(), first)).contains(it.key());
        WriteResult half = store.write(only(write, ofFirst));
        return half.status() == WriteResult.Status.APPLIED ? store.write(only(write, ofFirst.negate())) : half;
    }

    private static Write unconditional(Write write) {
        return mapped(
                write,
                it -> isHeader(it) && it.action() == Mutation.Action.PUT
                        ? Mutation.put(it.key(), Mutation.ANY, it.stamp(), it.value())
                        : it);
    }

    private static Write forgettingReceipts(Write write) {
        return mapped(write, it -> {
            boolean receipt = it.key().table() == Table.LEDGER
                    && Range.under(MessageKeys.statuses(Landed.profileOf(it.key()), true))
                            .contains(it.key());
            return receipt ? Mutation.delete(it.key(), Mutation.ANY) : it;
        });
    }

    private static boolean isHeader(Mutation mutation) {
        return mutation.key().table() == Table.HEADERS;
    }

    private static Write only(Write write, Predicate<Mutation> kept) {
        return new Write(write.mutations().stream().filter(kept).toList(), write.clears());
    }

    private static Write mapped(Write write, UnaryOperator<Mutation> change) {
        return new Write(write.mutations().stream().map(change).toList(), write.clears());
    }
}
