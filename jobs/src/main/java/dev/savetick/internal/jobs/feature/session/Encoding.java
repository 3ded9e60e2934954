package dev.savetick.internal.jobs.feature.session;

import dev.savetick.internal.jobs.feature.history.PinEffect;
import dev.savetick.internal.jobs.feature.index.Claims;
import dev.savetick.internal.jobs.feature.index.Indexed;
import dev.savetick.internal.jobs.feature.profile.Anchor;
import dev.savetick.internal.jobs.feature.profile.Basis;
import dev.savetick.internal.jobs.feature.profile.Effect;
import dev.savetick.internal.jobs.feature.profile.StoredType;
import dev.savetick.internal.jobs.feature.profile.Warning;
import dev.savetick.internal.jobs.format.FragmentId;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.job.Failures;
import dev.savetick.internal.jobs.job.GameCode;
import dev.savetick.internal.jobs.job.Order;
import dev.savetick.internal.jobs.job.Plan;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.store.Mutation;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.internal.jobs.store.WriteResult;
import dev.savetick.internal.model.JobData;
import dev.savetick.internal.model.Result;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.model.session.Content;
import dev.savetick.internal.model.session.SessionJob;
import dev.savetick.internal.model.session.SessionJob.EncodeBody;
import dev.savetick.internal.model.session.SessionResult;
import dev.savetick.internal.model.session.SessionResult.Encoded;
import dev.savetick.internal.model.session.Snapshot;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;

/** Encodes snapshots. One that needs no upload and no partner is committed at once, so an ordinary save is a single job. */
public final class Encoding {
    private static final int UPLOAD_BYTES = 1 << 20;

    private Encoding() {}

    public static List<Result> run(List<Order> orders, Store store) {
        Prefetched rows = Prefetched.read(orders, store, Encoding::rowsNeeded);
        return Plan.runAll(orders, store, order -> plan(order, rows.begin(order), store));
    }

    private static List<RowKey> rowsNeeded(Order order) {
        EncodeBody job = (EncodeBody) order.job();
        Header header = job.held().header();
        Anchor anchor = ((Basis) job.held().basis()).anchor();
        boolean startsChain = anchor != null && anchor.links() == 0 && SavedForm.mayPatch(job, order.storeMillis());
        List<RowKey> rows = new ArrayList<>(0);
        if (startsChain || (job.commits() && Commits.keepsPrevious(job.terms(), header, order.storeMillis()))) {
            rows.add(Keys.recentVersion(job.terms().id(), header.head().slot()));
        }
        if (job.commits()
                && ((Basis) job.held().basis())
                        .indexed()
                        .mayChange(
                                ((StoredType<?>) job.terms().storedType()).codec(),
                                job.snapshot().value())) {
            rows.add(Claims.key(job.terms().id()));
        }
        return rows;
    }

    /** The effects of a snapshot. A pin is only for the very value at which it was asked. */
    private static List<Effect> effectsOf(Snapshot snapshot, StoredType<?> storedType, List<JobData> warnings) {
        List<Effect> newEffects = storedType.derive(snapshot.value(), warnings::add);
        for (Snapshot.NumberedEffect effect : snapshot.effects()) {
            if (!(effect.effect() instanceof PinEffect) || effect.change() == snapshot.change()) {
                newEffects.add((Effect) effect.effect());
            }
        }
        return newEffects;
    }

    private static Plan plan(Order order, Transaction transaction, Store store) {
        EncodeBody job = (EncodeBody) order.job();
        SavedForm form;
        try {
            form = SavedForm.of(transaction, job);
        } catch (Refusal refusal) {
            return Plan.answer(refused(job, refusal));
        }
        Encoded encoded = encoded(job, form);
        if (!form.newFragments().isEmpty()) {
            Result failure = upload(order, job, form.newFragments(), store);
            // The fence may have been moved by the earlier attempt, which the commit will find out.
            return Plan.answer(
                    failure == null || (job.inDoubt() && failure instanceof SessionResult.Lost) ? encoded : failure);
        } else if (!job.commits()) {
            return Plan.answer(encoded);
        }
        Content content = new Content(job.snapshot(), encoded.body(), encoded.basis());
        Plan commit = Commits.alone(
                transaction,
                new SessionJob.Commit(
                        job.terms(), job.held().header(), content, job.releases(), false, job.priority()));
        // A commit of its own explains a conflict.
        return new Plan(
                commit.write(),
                commit.then()
                        .andThen(result -> result instanceof Result.Conflict ? encoded : encoded.committedAs(result)));
    }

    private static Result refused(EncodeBody job, Refusal refusal) {
        if (GameCode.hasHung()) {
            // The next try fails at once in that call, and so gets as far as the earlier values.
            return new Result.Postponed(refusal.problem());
        }
        Snapshot sound = job.earlier()
                .find(earlier -> isSound(earlier, (StoredType<?>) job.terms().storedType(), (Basis)
                        job.held().basis()))
                .getOrNull();
        return GameCode.hasHung()
                ? new Result.Postponed(refusal.problem())
                : new SessionResult.Unencodable(refusal.problem(), refusal.isOutOfMemory(), sound);
    }

    private static Encoded encoded(EncodeBody job, SavedForm form) {
        StoredType<?> storedType = (StoredType<?>) job.terms().storedType();
        Basis basis = (Basis) job.held().basis();
        List<JobData> warnings = new ArrayList<>(0);
        List<Effect> newEffects = effectsOf(job.snapshot(), storedType, warnings);
        newEffects.addAll(form.links());
        if (basis.tally().needsPinBefore(form.tally())) {
            warnings.add(
                    Warning.typeDiffers(
                            Warning.Kind.UNKNOWN_DROPPED,
                            "The game has removed or rebuilt something that held data which this server's type does not know. The version that has that data is pinned."));
        }
        boolean endsChain = !job.releases()
                && form.body().chain() == null
                && basis.anchor() != null
                && basis.anchor().links() > 0;
        Indexed.Change indexed = basis.indexed()
                .after(
                        job.terms().id().scope(),
                        storedType.codec(),
                        job.snapshot().value(),
                        form.text(),
                        form.byIdentity());
        SortedSet<RowKey> terms = indexed.terms();
        if (terms != null) {
            newEffects.add(SessionIndexes.claiming(basis.indexed().indexes(), terms));
        }
        // Nobody will know which of two attempts has landed, so the next save builds on neither.
        Basis next = job.inDoubt()
                ? basis.next(form.tally(), List.of(), null)
                        .with(Indexed.of(basis.indexed().indexes()))
                : form.next().with(indexed.next());
        return new Encoded(
                new EncodedBody(form.body(), basis.pinBefore(form.tally()), newEffects, endsChain),
                storedType.migrations().shared(next),
                warnings,
                null);
    }

    private static boolean isSound(Snapshot snapshot, StoredType<?> storedType, Basis basis) {
        try {
            storedType.encode(snapshot.value(), basis.carried());
            return true;
        } catch (Refusal refusal) {
            return false;
        }
    }

    private static @Nullable Result upload(
            Order order, EncodeBody job, Map<FragmentId, byte[]> fragments, Store store) {
        ProfileId id = job.terms().id();
        Header header = job.held().header();
        List<Write> writes = new ArrayList<>();
        List<Mutation> part = new ArrayList<>();
        int bytes = 0;
        int left = fragments.size();
        for (Map.Entry<FragmentId, byte[]> fragment : fragments.entrySet()) {
            part.add(Mutation.put(
                    Keys.fragment(id, fragment.getKey()), Mutation.ANY, order.jobId(), fragment.getValue()));
            bytes += fragment.getValue().length;
            if (--left == 0 || bytes >= UPLOAD_BYTES) {
                part.add(Mutation.check(Keys.header(id), header.fence()));
                writes.add(new Write(List.copyOf(part), List.of()));
                part.clear();
                bytes = 0;
            }
        }
        for (Write write : writes) {
            WriteResult written = store.write(write);
            if (written.status() == WriteResult.Status.CONFLICT) {
                Result lost = Fences.lossOf(order.begin(store), id, header);
                return lost != null ? lost : new Result.Conflict();
            } else if (written.status() != WriteResult.Status.APPLIED) {
                return Failures.of(written);
            }
        }
        return null;
    }
}
