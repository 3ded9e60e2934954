package dev.savetick.internal.jobs.feature.session;

import dev.savetick.internal.jobs.feature.history.PinEffect;
import dev.savetick.internal.jobs.feature.profile.Basis;
import dev.savetick.internal.jobs.feature.profile.Effect;
import dev.savetick.internal.jobs.feature.profile.StoredType;
import dev.savetick.internal.jobs.feature.profile.Warning;
import dev.savetick.internal.jobs.format.FragmentId;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.format.body.Bodies;
import dev.savetick.internal.jobs.format.codec.Written;
import dev.savetick.internal.jobs.job.Failures;
import dev.savetick.internal.jobs.job.GameCode;
import dev.savetick.internal.jobs.job.Order;
import dev.savetick.internal.jobs.job.Plan;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.store.Mutation;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.internal.jobs.store.WriteResult;
import dev.savetick.internal.model.JobData;
import dev.savetick.internal.model.Result;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.model.session.SessionJob.EncodeBody;
import dev.savetick.internal.model.session.SessionResult;
import dev.savetick.internal.model.session.Snapshot;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Encodes snapshots. A small body needs no I/O here: it travels with its header. */
public final class Encoding {
    private static final int UPLOAD_BYTES = 1 << 20;

    private Encoding() {}

    public static List<Result> run(List<Order> orders, Store store) {
        return Plan.runAll(orders, store, order -> Plan.answer(encode(order, store)));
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

    private static Result encode(Order order, Store store) {
        EncodeBody job = (EncodeBody) order.job();
        StoredType<?> storedType = (StoredType<?>) job.terms().storedType();
        Basis basis = (Basis) job.held().basis();
        Written written;
        try {
            written = storedType.encode(job.snapshot().value(), basis.carried());
        } catch (Refusal refusal) {
            if (GameCode.hasHung()) {
                // The next try fails at once in that call, and so gets as far as the earlier values.
                return new Result.Postponed(refusal.problem());
            }
            Snapshot sound = job.earlier()
                    .find(earlier -> isSound(earlier, storedType, basis))
                    .getOrNull();
            return GameCode.hasHung()
                    ? new Result.Postponed(refusal.problem())
                    : new SessionResult.Unencodable(refusal.problem(), refusal.isOutOfMemory(), sound);
        }
        List<JobData> warnings = new ArrayList<>(0);
        List<Effect> newEffects = effectsOf(job.snapshot(), storedType, warnings);
        if (basis.tally().needsPinBefore(written.tally())) {
            warnings.add(
                    Warning.typeDiffers(
                            Warning.Kind.UNKNOWN_DROPPED,
                            "The game has removed or rebuilt something that held data which this server's type does not know. The version that has that data is pinned."));
        }
        Bodies.Packed packed = Bodies.pack(written.json(), basis.level(), basis.fragments());
        Result failure = packed.newFragments().isEmpty() ? null : upload(order, job, packed, store);
        if (failure != null) {
            return failure;
        }
        return new SessionResult.Encoded(
                new EncodedBody(packed.body(), basis.pinBefore(written), newEffects),
                storedType
                        .migrations()
                        .shared(new Basis(
                                basis.level(),
                                basis.carried(),
                                basis.tally().followedBy(written.tally()),
                                packed.body().fragments(),
                                null)),
                warnings);
    }

    private static boolean isSound(Snapshot snapshot, StoredType<?> storedType, Basis basis) {
        try {
            storedType.encode(snapshot.value(), basis.carried());
            return true;
        } catch (Refusal refusal) {
            return false;
        }
    }

    private static @Nullable Result upload(Order order, EncodeBody job, Bodies.Packed packed, Store store) {
        ProfileId id = job.terms().id();
        Header header = job.held().header();
        List<Write> writes = new ArrayList<>();
        List<Mutation> part = new ArrayList<>();
        int bytes = 0;
        int left = packed.newFragments().size();
        for (Map.Entry<FragmentId, byte[]> fragment : packed.newFragments().entrySet()) {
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
