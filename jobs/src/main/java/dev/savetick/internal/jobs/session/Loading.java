package dev.savetick.internal.jobs.session;

import dev.savetick.internal.jobs.Order;
import dev.savetick.internal.jobs.Plan;
import dev.savetick.internal.jobs.body.Bodies;
import dev.savetick.internal.jobs.format.Body;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.format.VersionRow;
import dev.savetick.internal.jobs.history.KeptVersion;
import dev.savetick.internal.jobs.history.StoredVersion;
import dev.savetick.internal.jobs.ledger.Delivery;
import dev.savetick.internal.jobs.ledger.LedgerKeys;
import dev.savetick.internal.jobs.ledger.Letter;
import dev.savetick.internal.jobs.ledger.Mailbox;
import dev.savetick.internal.jobs.ledger.Settlement;
import dev.savetick.internal.jobs.operation.GameCode;
import dev.savetick.internal.jobs.operation.Refusal;
import dev.savetick.internal.jobs.profile.Basis;
import dev.savetick.internal.jobs.profile.Migrations;
import dev.savetick.internal.jobs.profile.Recipe;
import dev.savetick.internal.jobs.profile.Remark;
import dev.savetick.internal.jobs.profile.Replacement;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.Opaque;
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

/** Reads a locked profile and makes it ready for the game. It writes only claims on mail and stale derived rows. */
public final class Loading<T> {
    private final Transaction transaction;
    private final ProfileId id;
    private final Header header;
    private final Recipe<T> recipe;
    private final List<Opaque> remarks = new ArrayList<>();

    /** A value before mail; {@code changed} if it has to be saved even if the game leaves it alone. */
    private record Start(Object value, @Nullable Object stored, Basis basis, boolean changed) {}

    private Loading(Transaction transaction, LoadBody job, Recipe<T> recipe) {
        this.transaction = transaction;
        this.recipe = recipe;
        id = job.terms().id();
        header = job.header();
    }

    public static List<Result> run(List<Order> orders, Store store) {
        Prefetched rows = Prefetched.read(orders, store, order -> {
            LoadBody job = (LoadBody) order.job();
            ProfileId id = job.terms().id();
            int slot = Math.max(job.header().head().slot(), 0);
            return List.of(Keys.header(id), Keys.recentVersion(id, slot), LedgerKeys.mailbox(id));
        });
        return Plan.runAll(orders, store, order -> {
            LoadBody job = (LoadBody) order.job();
            return new Loading<>(rows.begin(order), job, (Recipe<?>) job.terms().recipe()).plan();
        });
    }

    private Plan plan() {
        Result lost = Fences.lossOf(transaction, id, header);
        if (lost != null) {
            return Plan.answer(lost);
        }
        Replacement replacement = recipe.replacement();
        if (replacement != null) {
            Migrations.Migrated found = replacement.find(transaction, id, header);
            Basis basis = new Basis(found.schema(), null, List.of(), replacement.pinPreviousAs());
            Snapshot snapshot = new Snapshot(1, found.json(), header.labels(), Vector.empty(), null);
            return Plan.answer(new SessionResult.Loaded(snapshot, null, basis, Long.MAX_VALUE, List.of()));
        }
        return withMail(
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
                        () -> recipe.firstJoin().apply(id.key()));
        found.ifPresent(value -> recipe.encode(value, null));
        Basis basis = recipe.migrations().usualBasis();
        return new Start(found.orElse(recipe.template()), null, basis, found.isPresent());
    }

    private Start stored() {
        VersionRow row;
        Recipe.Decoded<T> decoded;
        try {
            row = StoredVersion.currentRow(transaction, id, header);
            decoded = recipe.decode(
                    Bodies.text(transaction, id, row.body()), row.body().schema());
        } catch (Refusal refusal) {
            if (!recipe.fallBack() || refusal.problem().reason() != Reason.DAMAGED) {
                throw refusal;
            }
            StoredVersion intact = newestIntact(refusal);
            return start(intact.row().body(), recipe.decode(intact.json(), intact.schema()), "damaged");
        }
        return start(row.body(), decoded, null);
    }

    private Start start(Body body, Recipe.Decoded<T> decoded, @Nullable String pinPreviousAs) {
        boolean migrated = !decoded.schema().equals(body.schema());
        String pin = pinPreviousAs == null && migrated
                ? "before migration " + decoded.schema().version()
                : pinPreviousAs;
        Basis basis = new Basis(decoded.schema(), decoded.carried(), body.fragments(), pin);
        repairDerived(decoded.value());
        return new Start(decoded.value(), decoded.value(), recipe.migrations().shared(basis), pin != null);
    }

    /** A restore, an import and a recovery file are saved without the game's code, and leave derived rows as they were. */
    private void repairDerived(T stored) {
        try {
            recipe.derive(stored).forEach(rider -> rider.write(transaction, id, header));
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
                remarks.add(new Remark(Remark.Kind.DAMAGE_SKIPPED, problem, null));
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

    private Plan withMail(Start start) {
        Mailbox mailbox = Mailbox.get(transaction, id);
        long cursor = mailbox.lastSequence();
        List<Delivery> deliveries = new ArrayList<>();
        Range letters = Range.under(LedgerKeys.letters(id));
        for (Row row : mailbox.pending(header) == 0 ? List.<Row>of() : transaction.scanAll(letters, false)) {
            cursor = Math.max(cursor, MailFetching.sequenceOf(row, id));
            Letter letter = MailFetching.readable(row, remarks);
            if (letter != null) {
                deliveries.add(Delivery.prepare(letter, recipe));
            }
        }
        Object value = start.value();
        List<Snapshot.Effect> effects = new ArrayList<>();
        for (Delivery.Applied applied : SavableMail.apply(deliveries, value, recipe, start.basis())) {
            value = applied.value();
            Settlement settlement = applied.settlement();
            if (settlement != null) {
                MailFetching.claim(transaction, id, header, settlement.letter());
                effects.add(new Snapshot.Effect(1, settlement));
            }
            if (applied.remark() != null) {
                remarks.add(applied.remark());
            }
        }
        long change = start.changed() || !effects.isEmpty() ? 1 : 0;
        Snapshot snapshot = new Snapshot(change, value, header.labels(), Vector.ofAll(effects), null);
        return Plan.writing(
                transaction,
                new SessionResult.Loaded(snapshot, start.stored(), start.basis(), cursor, List.copyOf(remarks)));
    }
}
