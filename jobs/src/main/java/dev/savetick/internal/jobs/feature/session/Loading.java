package dev.savetick.internal.jobs.feature.session;

import dev.savetick.internal.jobs.feature.history.KeptVersion;
import dev.savetick.internal.jobs.feature.history.StoredVersion;
import dev.savetick.internal.jobs.feature.message.DecodedMessage;
import dev.savetick.internal.jobs.feature.message.Mailbox;
import dev.savetick.internal.jobs.feature.message.MessageKeys;
import dev.savetick.internal.jobs.feature.message.MessageOutcome;
import dev.savetick.internal.jobs.feature.message.StoredMessage;
import dev.savetick.internal.jobs.feature.profile.Basis;
import dev.savetick.internal.jobs.feature.profile.Migrations;
import dev.savetick.internal.jobs.feature.profile.Replacement;
import dev.savetick.internal.jobs.feature.profile.StoredType;
import dev.savetick.internal.jobs.feature.profile.Warning;
import dev.savetick.internal.jobs.format.Body;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.format.VersionRow;
import dev.savetick.internal.jobs.format.body.Bodies;
import dev.savetick.internal.jobs.job.GameCode;
import dev.savetick.internal.jobs.job.Order;
import dev.savetick.internal.jobs.job.Plan;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.JobData;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.Result;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.model.session.SessionJob.LoadBody;
import dev.savetick.internal.model.session.SessionResult;
import dev.savetick.internal.model.session.Snapshot;
import dev.savetick.outcome.Reason;
import io.vavr.collection.Vector;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads a locked profile and makes it ready for the game. It writes only claims on messages and stale derived rows. */
public final class Loading<T> {
    private final Transaction transaction;
    private final ProfileId id;
    private final Header header;
    private final StoredType<T> storedType;
    private final List<JobData> warnings = new ArrayList<>();

    /** A value before its messages are applied; {@code changed} if it has to be saved even if the game leaves it alone. */
    private record Start(Object value, @Nullable Object stored, Basis basis, boolean changed) {}

    private Loading(Transaction transaction, LoadBody job, StoredType<T> storedType) {
        this.transaction = transaction;
        this.storedType = storedType;
        id = job.terms().id();
        header = job.header();
    }

    public static List<Result> run(List<Order> orders, Store store) {
        Prefetched rows = Prefetched.read(orders, store, order -> {
            LoadBody job = (LoadBody) order.job();
            ProfileId id = job.terms().id();
            int slot = Math.max(job.header().head().slot(), 0);
            return List.of(Keys.header(id), Keys.recentVersion(id, slot), MessageKeys.mailbox(id));
        });
        return Plan.runAll(orders, store, order -> {
            LoadBody job = (LoadBody) order.job();
            return new Loading<>(
                            rows.begin(order), job, (StoredType<?>) job.terms().storedType())
                    .plan();
        });
    }

    private Plan plan() {
        Result lost = Fences.lossOf(transaction, id, header);
        if (lost != null) {
            return Plan.answer(lost);
        }
        Replacement replacement = storedType.replacement();
        if (replacement != null) {
            Migrations.Migrated found = replacement.find(transaction, id, header);
            Basis basis = new Basis(found.level(), null, List.of(), replacement.pinPreviousAs());
            Snapshot snapshot = new Snapshot(1, found.json(), header.labels(), Vector.empty(), null);
            return Plan.answer(new SessionResult.Loaded(snapshot, null, basis, Long.MAX_VALUE, List.of()));
        }
        return withMessages(
                StoredVersion.withoutLock(transaction, id, () -> header.head().exists() ? stored() : fresh()));
    }

    private Start fresh() {
        StoredVersion.requireNoneLeft(transaction, id);
        // The old storage may still hold what an erase removed here.
        Optional<T> found = header.lock().erasedEpoch() > 0
                ? Optional.empty()
                : GameCode.call(
                        Reason.REFUSED,
                        "The first-join hook failed",
                        () -> storedType.firstJoin().apply(id.key()));
        found.ifPresent(value -> storedType.encode(value, null));
        Basis basis = storedType.migrations().usualBasis();
        return new Start(found.orElse(storedType.template()), null, basis, found.isPresent());
    }

    private Start stored() {
        VersionRow row;
        StoredType.Decoded<T> decoded;
        try {
            row = StoredVersion.currentRow(transaction, id, header);
            decoded = storedType.decode(
                    Bodies.text(transaction, id, row.body()), row.body().level());
        } catch (Refusal refusal) {
            if (!storedType.fallBack() || refusal.problem().reason() != Reason.DAMAGED) {
                throw refusal;
            }
            StoredVersion intact = newestIntact(refusal);
            return start(intact.row().body(), storedType.decode(intact.json(), intact.level()), "damaged");
        }
        return start(row.body(), decoded, null);
    }

    private Start start(Body body, StoredType.Decoded<T> decoded, @Nullable String pinPreviousAs) {
        boolean migrated = !decoded.level().equals(body.level());
        String pin = pinPreviousAs == null && migrated
                ? "before migration " + decoded.level().version()
                : pinPreviousAs;
        Basis basis = new Basis(decoded.level(), decoded.carried(), body.fragments(), pin);
        repairDerived(decoded.value());
        return new Start(
                decoded.value(), decoded.value(), storedType.migrations().shared(basis), pin != null);
    }

    /** A restore, an import and a recovery file are saved without the game's code, and leave derived rows as they were. */
    private void repairDerived(T stored) {
        try {
            storedType.derive(stored).forEach(effect -> effect.write(transaction, id, header));
        } catch (Refusal refusal) {
            // The next save meets it again, and reports it.
        }
        if (transaction.changesAnything()) {
            transaction.guard(Keys.header(id));
        }
    }

    private StoredVersion newestIntact(Refusal damage) {
        for (KeptVersion kept : KeptVersion.newestFirst(transaction, id)) {
            StoredVersion version = intactOrNull(kept);
            if (version != null) {
                long used = version.row().version();
                String skipped = used == header.head().version()
                        ? "An intact copy of it was loaded."
                        : "Version " + used + " was loaded; versions " + (used + 1) + " to "
                                + header.head().version() + " were skipped.";
                Problem problem = new Problem(Reason.DAMAGED, damage.problem().message() + " " + skipped);
                warnings.add(new Warning(Warning.Kind.DAMAGE_SKIPPED, problem, null));
                return version;
            }
        }
        throw damage;
    }

    private @Nullable StoredVersion intactOrNull(KeptVersion kept) {
        try {
            return StoredVersion.read(transaction, id, kept.readable());
        } catch (Refusal damaged) {
            return null;
        }
    }

    private Plan withMessages(Start start) {
        Mailbox mailbox = Mailbox.get(transaction, id);
        long cursor = mailbox.lastSequence();
        List<DecodedMessage> deliveries = new ArrayList<>();
        Range messages = Range.under(MessageKeys.messages(id));
        for (Row row : mailbox.pending(header) == 0 ? List.<Row>of() : transaction.scanAll(messages, false)) {
            cursor = Math.max(cursor, MessageFetching.sequenceOf(row, id));
            StoredMessage message = MessageFetching.readable(row, warnings);
            if (message != null) {
                deliveries.add(DecodedMessage.prepare(message, storedType));
            }
        }
        Object value = start.value();
        List<Snapshot.NumberedEffect> effects = new ArrayList<>();
        for (DecodedMessage.Applied applied : SavableMessages.apply(deliveries, value, storedType, start.basis())) {
            value = applied.value();
            MessageOutcome outcome = applied.outcome();
            if (outcome != null) {
                MessageFetching.claim(transaction, id, header, outcome.message());
                effects.add(new Snapshot.NumberedEffect(1, outcome));
            }
            if (applied.warning() != null) {
                warnings.add(applied.warning());
            }
        }
        long change = start.changed() || !effects.isEmpty() ? 1 : 0;
        Snapshot snapshot = new Snapshot(change, value, header.labels(), Vector.ofAll(effects), null);
        return Plan.writing(
                transaction,
                new SessionResult.Loaded(snapshot, start.stored(), start.basis(), cursor, List.copyOf(warnings)));
    }
}
