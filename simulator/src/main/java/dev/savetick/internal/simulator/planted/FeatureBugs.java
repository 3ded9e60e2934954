package dev.savetick.internal.simulator.planted;

import dev.savetick.internal.engine.budget.Meter;
import dev.savetick.internal.engine.loop.Batch;
import dev.savetick.internal.engine.loop.JobExecutor;
import dev.savetick.internal.jobs.JobRunner;
import dev.savetick.internal.jobs.feature.message.MessageKeys;
import dev.savetick.internal.jobs.feature.profile.StoredType;
import dev.savetick.internal.jobs.feature.profile.Warning;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.format.VersionRow;
import dev.savetick.internal.jobs.job.Order;
import dev.savetick.internal.jobs.store.ForwardingStore;
import dev.savetick.internal.jobs.store.Mutation;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.internal.jobs.store.WriteResult;
import dev.savetick.internal.model.Job;
import dev.savetick.internal.model.JobData;
import dev.savetick.internal.model.Result;
import dev.savetick.internal.model.operation.OperationJob;
import dev.savetick.internal.model.profile.Labels;
import dev.savetick.internal.model.server.ServerJob;
import dev.savetick.internal.model.session.SessionJob;
import dev.savetick.internal.model.session.SessionResult;
import dev.savetick.internal.model.session.Snapshot;
import dev.savetick.internal.simulator.world.Jobs;
import dev.savetick.internal.simulator.world.Landed;
import dev.savetick.internal.simulator.world.Tampering;
import dev.savetick.outcome.Reason;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Bugs in the features that the preludes and the shared data use. */
final class FeatureBugs {
    private static final long FORGOTTEN_EARLY_BY =
            Duration.ofDays(30).minusMinutes(43).toMillis();

    private FeatureBugs() {}

    static List<PlantedBug> all() {
        return List.of(
                writing("thinning-deletes-pins", SessionJob.Commit.class, FeatureBugs::clearingPins),
                leavingOut("hours-and-days-not-kept", Job.class, it -> isCheckpoint(it, Mutation.Action.PUT)),
                leavingOut("history-never-thinned", Job.class, it -> isCheckpoint(it, Mutation.Action.DELETE)),
                scanning("ids-forgotten-after-43-minutes", SessionJob.Commit.class, FeatureBugs::forgettingEarly),
                scanning(
                        "ids-never-forgotten",
                        SessionJob.Commit.class,
                        (store, scan) -> isOfOldIds(scan) ? List.of() : store.scan(scan)),
                leavingOut("rebuilt-item-not-pinned", SessionJob.Commit.class, FeatureBugs::pinsUnknownData),
                leavingOut("user-ids-not-indexed", Job.class, it -> it.key().table() == Table.USERS),
                leavingOut(
                        "mirror-not-saved",
                        SessionJob.Commit.class,
                        it -> it.key().table() == Table.BOARDS),
                leavingOut(
                        "mirror-not-corrected",
                        SessionJob.LoadBody.class,
                        it -> it.key().table() == Table.BOARDS),
                leavingOut(
                        "board-keeps-old-place",
                        OperationJob.class,
                        it -> it.key().table() == Table.BOARDS && it.action() == Mutation.Action.DELETE),
                answering("first-join-ignored", FeatureBugs::templateForVeterans),
                answering("misfit-loads-as-template", FeatureBugs::templateForMisfits),
                answering("oversized-value-reported-as-stored", (job, result) -> hidingLimits(result)),
                answering("fall-back-not-reported", (job, result) -> hidingFallBack(result)),
                writing("import-drops-receipts", OperationJob.class, FeatureBugs::droppingReceipts),
                scanning("export-skips-ledger", OperationJob.class, FeatureBugs::skippingMessages),
                new PlantedBug("polls-outside-the-budget", new RepeatedPolls()));
    }

    private static PlantedBug around(String name, Class<? extends Job> jobs, UnaryOperator<Store> wrong) {
        return new PlantedBug(name, new Tampering() {
            @Override
            public List<Result> run(List<Order> orders, Store store) {
                return JobRunner.run(orders, Jobs.actsAs(jobs, orders.get(0).job()) ? wrong.apply(store) : store);
            }
        });
    }

    static PlantedBug writing(String name, Class<? extends Job> jobs, UnaryOperator<Write> change) {
        return around(name, jobs, store -> new ForwardingStore(store) {
            @Override
            public List<WriteResult> write(List<Write> writes) {
                return store.write(writes.stream().map(change).toList());
            }
        });
    }

    static PlantedBug leavingOut(String name, Class<? extends Job> jobs, Predicate<Mutation> lost) {
        return writing(
                name,
                jobs,
                it -> new Write(it.mutations().stream().filter(lost.negate()).toList(), it.clears()));
    }

    private static PlantedBug scanning(
            String name, Class<? extends Job> jobs, BiFunction<Store, Scan, List<Row>> instead) {
        return around(name, jobs, store -> new ForwardingStore(store) {
            @Override
            public List<Row> scan(Scan scan) {
                return instead.apply(store, scan);
            }
        });
    }

    private static PlantedBug answering(String name, BiFunction<Job, Result, Result> instead) {
        return new PlantedBug(name, new Tampering() {
            @Override
            public List<Result> run(List<Order> orders, Store store) {
                Iterator<Result> results = JobRunner.run(orders, store).iterator();
                return orders.stream()
                        .map(order -> instead.apply(order.job(), results.next()))
                        .toList();
            }
        });
    }

    private static Result templateForVeterans(Job job, Result result) {
        return job instanceof SessionJob.LoadBody load
                        && !load.header().head().exists()
                        && result instanceof SessionResult.Loaded loaded
                        && loaded.snapshot().effects().isEmpty()
                ? template(load)
                : result;
    }

    private static Result templateForMisfits(Job job, Result result) {
        return job instanceof SessionJob.LoadBody load
                        && result instanceof Result.Rejected rejected
                        && rejected.problem().reason() == Reason.INVALID
                ? template(load)
                : result;
    }

    private static Result template(SessionJob.LoadBody load) {
        StoredType<?> storedType = (StoredType<?>) load.terms().storedType();
        Snapshot bare = new Snapshot(0, storedType.template(), Labels.NONE, io.vavr.collection.Vector.empty(), null);
        return new SessionResult.Loaded(bare, null, storedType.migrations().usualBasis(), 0, false, List.of());
    }

    private static Result hidingLimits(Result result) {
        if (!(result instanceof OperationJob.Ran ran)) {
            return result;
        }
        return new OperationJob.Ran(ran.answers().stream()
                .map(it -> it.refusal() != null && it.refusal().message().contains("the limit is")
                        ? new OperationJob.Answer(true, null)
                        : it)
                .toList());
    }

    private static Range versionsOfKind(RowKey key, char kind) {
        return Range.under(Keys.in(Table.VERSIONS, Landed.profileOf(key)).tag(kind));
    }

    static boolean isCheckpoint(Mutation mutation, Mutation.Action action) {
        RowKey key = mutation.key();
        return mutation.action() == action
                && key.table() == Table.VERSIONS
                && versionsOfKind(key, 'h').contains(key);
    }

    private static boolean pinsUnknownData(Mutation mutation) {
        return mutation.action() == Mutation.Action.PUT
                && mutation.key().table() == Table.VERSIONS
                && versionsOfKind(mutation.key(), 'p').contains(mutation.key())
                && VersionRow.Pin.decode(mutation.value()).label().contains("unknown data");
    }

    private static Write clearingPins(Write write) {
        Stream<Range> pins = write.mutations().stream()
                .filter(it -> isCheckpoint(it, Mutation.Action.DELETE))
                .map(it -> versionsOfKind(it.key(), 'p'));
        return new Write(
                write.mutations(), Stream.concat(write.clears().stream(), pins).toList());
    }

    private static boolean isOfOldIds(Scan scan) {
        RowKey from = scan.range().from();
        return from.table() == Table.LEDGER && from.equals(MessageKeys.settled(Landed.profileOf(from)));
    }

    private static List<Row> forgettingEarly(Store store, Scan scan) {
        if (!isOfOldIds(scan)) {
            return store.scan(scan);
        }
        RowKey from = scan.range().from();
        RowKey later = from.number(scan.range().to().after(from).number() + FORGOTTEN_EARLY_BY);
        return store.scan(Scan.first(scan.limit(), new Range(from, later)).withoutValues());
    }

    /** Only a survey reads a key's mailbox row among others. */
    private static List<Row> skippingMessages(Store store, Scan scan) {
        List<Row> rows = store.scan(scan);
        boolean surveys = scan.limit() > 1
                && scan.range().from().table() == Table.LEDGER
                && rows.stream().anyMatch(it -> it.key().equals(MessageKeys.mailbox(Landed.profileOf(it.key()))));
        return surveys ? List.of() : rows;
    }

    private static Result hidingFallBack(Result result) {
        if (!(result instanceof SessionResult.Loaded loaded)) {
            return result;
        }
        List<JobData> warnings = loaded.warnings().stream()
                .filter(it -> !(it instanceof Warning warning && warning.kind() == Warning.Kind.DAMAGE_SKIPPED))
                .toList();
        return new SessionResult.Loaded(
                loaded.snapshot(), loaded.stored(), loaded.basis(), loaded.messageCursor(), loaded.more(), warnings);
    }

    /** Only an import writes a version and a receipt without a session. */
    private static Write droppingReceipts(Write write) {
        Predicate<RowKey> isReceipt = key -> key.table() == Table.LEDGER
                && Range.under(MessageKeys.statuses(Landed.profileOf(key), true))
                        .contains(key);
        boolean imports = write.mutations().stream().anyMatch(it -> it.key().table() == Table.VERSIONS);
        return new Write(
                write.mutations().stream()
                        .filter(it -> !imports || !isReceipt.test(it.key()))
                        .toList(),
                write.clears());
    }

    /** Under a budget, each poll is sent four times and charged once. */
    private static final class RepeatedPolls implements Tampering {
        @Override
        public JobExecutor executor(JobExecutor real, Store store) {
            return new JobExecutor() {
                @Override
                public void execute(Batch batch) {
                    boolean repeats = batch.orders().get(0).job() instanceof ServerJob.Listen
                            && batch.metered(store) instanceof Meter;
                    for (int times = repeats ? 4 : 1; times > 0; times--) {
                        real.execute(batch);
                    }
                }

                @Override
                public void stop() {
                    real.stop();
                }
            };
        }
    }
}
