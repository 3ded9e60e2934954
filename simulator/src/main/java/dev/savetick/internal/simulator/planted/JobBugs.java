package dev.savetick.internal.simulator.planted;

import dev.savetick.internal.engine.loop.Batch;
import dev.savetick.internal.engine.loop.JobExecutor;
import dev.savetick.internal.jobs.JobRunner;
import dev.savetick.internal.jobs.feature.message.AppliedMessages;
import dev.savetick.internal.jobs.feature.message.Gift;
import dev.savetick.internal.jobs.feature.profile.Basis;
import dev.savetick.internal.jobs.feature.profile.StoredType;
import dev.savetick.internal.jobs.feature.recovery.RecoveryFile;
import dev.savetick.internal.jobs.feature.recovery.RecoveryGroup;
import dev.savetick.internal.jobs.feature.recovery.Unsaved;
import dev.savetick.internal.jobs.job.Order;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.model.Job;
import dev.savetick.internal.model.Result;
import dev.savetick.internal.model.profile.Labels;
import dev.savetick.internal.model.session.SessionJob;
import dev.savetick.internal.model.session.SessionResult;
import dev.savetick.internal.model.session.Snapshot;
import dev.savetick.internal.simulator.world.Tampering;
import dev.savetick.outcome.Reason;
import io.vavr.collection.Vector;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/** Bugs in where jobs run, and in what they report. */
final class JobBugs {
    private JobBugs() {}

    static List<PlantedBug> all() {
        return List.of(
                loading("damage-looks-like-new-player", JobBugs::templateOnDamage),
                loading("unknown-fields-dropped", JobBugs::dropCarried),
                reporting("messages-out-of-order", JobBugs::reverseMessages),
                new PlantedBug("recovery-file-repeats-gift", new ForgetsCommitInFlight()),
                new PlantedBug("job-runs-on-tick", new Inline()),
                new PlantedBug("recovery-file-not-written", new NoRecoveryFile()));
    }

    private static PlantedBug loading(String name, BiFunction<SessionJob.LoadBody, Result, Result> instead) {
        return reporting(
                name, (job, result) -> job instanceof SessionJob.LoadBody load ? instead.apply(load, result) : result);
    }

    /** Replaces the result of each job. */
    static PlantedBug reporting(String name, BiFunction<Job, Result, Result> instead) {
        return new PlantedBug(name, new Tampering() {
            @Override
            public List<Result> run(List<Order> orders, Store store) {
                List<Result> results = new ArrayList<>(JobRunner.run(orders, store));
                for (int at = 0; at < orders.size(); at++) {
                    results.set(at, instead.apply(orders.get(at).job(), results.get(at)));
                }
                return results;
            }
        });
    }

    private static Result reverseMessages(Job job, Result result) {
        if (!(result instanceof SessionResult.FetchedMessages page && page.applied() instanceof AppliedMessages it)) {
            return result;
        }
        Object after = AppliedMessages.inOrder(
                        Vector.ofAll(it.applied()).reverse().asJava(), it.before())
                .after();
        return new SessionResult.FetchedMessages(
                new AppliedMessages(it.before(), after, it.applied(), it.outcomes(), it.warnings()),
                page.cursor(),
                page.more());
    }

    private static Result templateOnDamage(SessionJob.LoadBody load, Result result) {
        if (!(result instanceof Result.Rejected rejected) || rejected.problem().reason() != Reason.DAMAGED) {
            return result;
        }
        Object template = ((StoredType<?>) load.terms().storedType()).template();
        return new SessionResult.Loaded(
                new Snapshot(0, template, Labels.NONE, Vector.empty(), null),
                null,
                new Basis(dev.savetick.internal.jobs.format.MigrationLevel.FIRST, List.of(), null),
                0,
                false,
                List.of());
    }

    private static Result dropCarried(SessionJob.LoadBody load, Result result) {
        if (!(result instanceof SessionResult.Loaded loaded)) {
            return result;
        }
        Basis basis = (Basis) loaded.basis();
        Basis bare = new Basis(basis.level(), basis.fragments(), basis.pinPreviousAs());
        return new SessionResult.Loaded(
                loaded.snapshot(), loaded.stored(), bare, loaded.messageCursor(), loaded.more(), loaded.warnings());
    }

    /** Encodes on the ticking thread, to save a hop to a worker. */
    private static final class Inline implements Tampering {
        @Override
        public JobExecutor executor(JobExecutor real, Store store) {
            return new JobExecutor() {
                @Override
                public void execute(Batch batch) {
                    if (batch.orders().get(0).job() instanceof SessionJob.EncodeBody) {
                        batch.post(JobRunner.run(batch.orders(), store));
                    } else {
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

    /** The gifts of a commit whose reply was lost are given again with the file. */
    private static final class ForgetsCommitInFlight implements Tampering {
        @Override
        public byte[] file(String name, byte[] content) {
            if (!name.endsWith(".recovery")) {
                return content;
            }
            return RecoveryFile.encode(RecoveryFile.decode(content).stream()
                    .map(group -> new RecoveryGroup(group.members().stream()
                            .map(ForgetsCommitInFlight::forget)
                            .toList()))
                    .toList());
        }

        private static Unsaved forget(Unsaved it) {
            List<Snapshot.NumberedEffect> effects = it.effects().stream()
                    .map(effect -> effect.effect() instanceof Gift
                            ? new Snapshot.NumberedEffect(Long.MAX_VALUE, effect.effect())
                            : effect)
                    .toList();
            return new Unsaved(
                    it.id(),
                    it.session(),
                    it.fence(),
                    it.inFlightChange(),
                    it.change(),
                    it.json(),
                    it.level(),
                    it.pinPreviousAs(),
                    it.labels(),
                    it.retention(),
                    effects);
        }
    }

    private static final class NoRecoveryFile implements Tampering {
        @Override
        public boolean keepsFile(String name) {
            return false;
        }
    }
}
