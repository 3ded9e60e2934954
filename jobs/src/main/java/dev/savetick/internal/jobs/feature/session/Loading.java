package dev.savetick.internal.jobs.feature.session;

import dev.savetick.internal.jobs.feature.history.KeptVersion;
import dev.savetick.internal.jobs.feature.history.NamedMessageStatus;
import dev.savetick.internal.jobs.feature.history.StoredIndexes;
import dev.savetick.internal.jobs.feature.history.StoredVersion;
import dev.savetick.internal.jobs.feature.index.Indexed;
import dev.savetick.internal.jobs.feature.index.Indexes;
import dev.savetick.internal.jobs.feature.message.AppliedMessages;
import dev.savetick.internal.jobs.feature.message.DecodedMessage;
import dev.savetick.internal.jobs.feature.message.EncodedMessage;
import dev.savetick.internal.jobs.feature.message.Gift;
import dev.savetick.internal.jobs.feature.message.Mending;
import dev.savetick.internal.jobs.feature.message.MessageKeys;
import dev.savetick.internal.jobs.feature.message.MessageOutcome;
import dev.savetick.internal.jobs.feature.message.MessageStatus;
import dev.savetick.internal.jobs.feature.message.Resent;
import dev.savetick.internal.jobs.feature.message.StoredMessage;
import dev.savetick.internal.jobs.feature.profile.Basis;
import dev.savetick.internal.jobs.feature.profile.Effect;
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
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.JobData;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.Result;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.Labels;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.model.session.LockMode;
import dev.savetick.internal.model.session.SessionJob.LoadBody;
import dev.savetick.internal.model.session.SessionResult;
import dev.savetick.internal.model.session.Snapshot;
import dev.savetick.internal.model.session.Terms;
import dev.savetick.outcome.Reason;
import io.vavr.collection.Vector;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a locked profile and makes it ready for the game. It writes only to its mailbox, and stale derived rows. */
public final class Loading<T> {
    private final Transaction transaction;
    private final ProfileId id;
    private final Header header;
    private final StoredType<T> storedType;
    private final boolean forPurchase;
    private final int jobs;
    private final List<Effect> effects = new ArrayList<>();
    private final List<StoredMessage> editsApplied = new ArrayList<>(0);
    private final List<JobData> warnings = new ArrayList<>();

    /** A value before its messages are applied; {@code changed} if it has to be saved even if the game leaves it alone. */
    private record Start(Object value, @Nullable Object stored, Basis basis, boolean changed) {}

    private Loading(Transaction transaction, LoadBody job, StoredType<T> storedType, int jobs) {
        this.jobs = jobs;
        forPurchase = job.terms().mode() == LockMode.STAND_BY;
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
                    return List.of(
                            Keys.header(id),
                            Keys.recentVersion(id, slot),
                            MessageKeys.mailbox(id),
                            MessageKeys.hasParked(id),
                            Indexes.key(id.store()));
                })
                .then(orders, (order, read) -> {
                    LoadBody job = (LoadBody) order.job();
                    return Stream.concat(
                                    Prefetched.chainOf(job.terms().id(), job.header(), read).stream(),
                                    SessionIndexes.rowsNeeded(job.terms().id(), read).stream())
                            .toList();
                });
        return Plan.runAll(orders, store, order -> {
            LoadBody job = (LoadBody) order.job();
            return new Loading<>(
                            rows.begin(order), job, (StoredType<?>) job.terms().storedType(), orders.size())
                    .plan();
        });
    }

    /** Whether the job that takes this lock may load too. A first join may block for long, and a restore or a purchase is in no hurry. */
    static boolean goesWithLock(Terms terms, Header header) {
        return header.holder() == null
                && header.head().exists()
                && !header.isOnlyPurchases()
                && terms.mode() != LockMode.STAND_BY
                && ((StoredType<?>) terms.storedType()).replacement() == null;
    }

    /** For a transaction that also takes the lock. Null if there is any trouble, which a load of its own then deals with. */
    static SessionResult.@Nullable Loaded withLock(Transaction transaction, Terms terms, Header taken, int jobs) {
        Transaction.Draft before = transaction.savepoint();
        try {
            SessionResult.Loaded it = new Loading<>(
                            transaction, new LoadBody(terms, taken), (StoredType<?>) terms.storedType(), jobs)
                    .load();
            // A message that is sent before the lock is written signals nobody, so the mailbox is looked at again.
            return new SessionResult.Loaded(
                    it.snapshot(), it.stored(), it.basis(), it.messageCursor(), true, it.warnings());
        } catch (Refusal refusal) {
            transaction.rollBackTo(before);
            return null;
        }
    }

    private Plan plan() {
        Result lost = Fences.lossOf(transaction, id, header);
        return lost != null ? Plan.answer(lost) : Plan.writing(transaction, load());
    }

    private SessionResult.Loaded load() {
        Replacement replacement = storedType.replacement();
        if (replacement != null) {
            Migrations.Migrated found = replacement.find(transaction, id, header);
            Basis basis = new Basis(found.level(), List.of(), replacement.pinPreviousAs())
                    .with(Indexed.of(Indexes.orNone(transaction, id.store())));
            Snapshot snapshot = new Snapshot(
                    1,
                    found.json(),
                    header.labels().ofGame(),
                    Vector.ofAll(Resent.claimHeldBy(transaction, id, header, replacement.version()))
                            .map(effect -> new Snapshot.NumberedEffect(1, effect)),
                    null);
            return new SessionResult.Loaded(snapshot, null, basis, Long.MAX_VALUE, false, List.of());
        }
        Start start =
                StoredVersion.withoutLock(transaction, id, () -> header.head().exists() ? stored() : fresh());
        // The old storage may still hold what an erase removed here.
        boolean neverJoined =
                header.lock().erasedEpoch() == 0 && (!header.head().exists() || header.isOnlyPurchases());
        Labels labels = header.labels().ofGame();
        Function<String, Optional<T>> firstJoin = storedType.firstJoin();
        if (neverJoined && firstJoin != null) {
            Optional<T> found = GameCode.call(
                    Reason.REFUSED,
                    GameCode.FIRST_JOIN + " failed",
                    () -> GameCode.watched(GameCode.FIRST_JOIN, () -> firstJoin.apply(id.key())));
            start = found.isPresent() ? fromOldStorage(storedType.frozen(found.get(), null), start) : start;
        } else if (neverJoined && forPurchase) {
            // This engine cannot know whether the game has a hook, which must then still be asked.
            labels = labels.withTag(
                    Labels.NEVER_JOINED, Long.toString(header.head().version() + 1));
        }
        return withMessages(start, labels);
    }

    private Start fresh() {
        StoredVersion.requireNoneLeft(transaction, id);
        return new Start(storedType.newProfile(), null, storedType.migrations().usualBasis(), false);
    }

    /** What was bought before the first join is applied again. A product that does not fit now becomes a pending message. */
    private Start fromOldStorage(T found, Start replaced) {
        storedType.encode(found, null);
        // They were applied to the value that this one replaces, and now take their usual turn.
        editsApplied.clear();
        Basis basis = storedType.migrations().usualBasis();
        if (!header.head().exists()) {
            return new Start(found, null, basis, true);
        }
        List<DecodedMessage> bought = NamedMessageStatus.all(transaction, id).stream()
                .filter(named -> named.status().state() == MessageStatus.State.APPLIED)
                .map(named -> DecodedMessage.prepare(named.asMessage(), storedType, basis))
                .toList();
        AppliedMessages again = AppliedMessages.savable(bought, found, storedType, basis);
        bought.stream()
                .filter(message -> !again.applied().contains(message))
                .map(DecodedMessage::message)
                .forEach(left ->
                        effects.add(new Gift(id, new EncodedMessage(null, false, left.type(), left.payload()))));
        return new Start(
                again.after(),
                replaced.stored(),
                new Basis(basis.level(), replaced.basis().fragments(), "before first join"),
                true);
    }

    private Start stored() {
        VersionRow row;
        Mending.Loaded<T> loaded;
        try {
            row = StoredVersion.currentRow(transaction, id, header);
            loaded = Mending.load(
                    storedType,
                    Bodies.text(transaction, id, row.body()),
                    row.body().level(),
                    Mending.mailboxOf(transaction, id));
        } catch (Refusal refusal) {
            if (refusal.problem().reason() != Reason.DAMAGED) {
                throw refusal;
            }
            StoredVersion intact = newestIntact().orElseThrow(() -> refusal);
            if (!storedType.fallBack()) {
                throw new Refusal(
                        Reason.DAMAGED,
                        refusal.getMessage() + " Version " + intact.row().version() + " is the last intact one.");
            }
            warnOfSkipped(intact.row().version(), refusal);
            return start(intact.row().body(), storedType.decode(intact.json(), intact.level()), "damaged");
        }
        editsApplied.addAll(loaded.edits());
        return start(row.body(), loaded.decoded(), loaded.mended() ? "before mending" : null);
    }

    private Start start(Body body, StoredType.Decoded<T> decoded, @Nullable String pinPreviousAs) {
        boolean migrated = !decoded.level().equals(body.level());
        String pin = pinPreviousAs == null && migrated ? Basis.beforeMigration(decoded.level()) : pinPreviousAs;
        Basis basis = decoded.basis(
                Bodies.whole(body, Bodies.fragmentsIn(transaction, id)).fragments(), pin);
        decoded.notes().forEach(note -> warnings.add(Warning.of(note)));
        // Otherwise the first save does that. A damaged row must not be written again, and an edit is not durable yet.
        if (pinPreviousAs == null && editsApplied.isEmpty()) {
            repairDerived(decoded.value());
        }
        return new Start(
                decoded.value(), decoded.value(), storedType.migrations().shared(basis), basis.pinPreviousAs() != null);
    }

    /** A restore, an import and a recovery file are saved without the game's code, and leave derived rows as they were. */
    private void repairDerived(T stored) {
        Transaction.Draft before = transaction.savepoint();
        storedType.derive(stored, warnings::add).forEach(effect -> effect.write(transaction, id, header));
        if (!transaction.savepoint().equals(before)) {
            StoredIndexes.dependOnVersion(transaction, id, header);
        }
    }

    private Optional<StoredVersion> newestIntact() {
        Optional<StoredVersion> kept = KeptVersion.allRows(transaction, id).stream()
                .flatMap(it -> Stream.ofNullable(it.content()))
                .sorted(Comparator.comparingLong(VersionRow::version).reversed())
                .flatMap(row -> StoredVersion.ifIntact(transaction, id, row).stream())
                .findFirst();
        return Stream.concat(kept.stream(), StoredVersion.beforeDamage(transaction, id, header.head()).stream())
                .max(Comparator.comparingLong(it -> it.row().version()));
    }

    private void warnOfSkipped(long used, Refusal damage) {
        String skipped = used == header.head().version()
                ? "An intact copy of it was loaded."
                : "Version " + used + " was loaded; versions " + (used + 1) + " to "
                        + header.head().version() + " were skipped.";
        Problem problem = new Problem(Reason.DAMAGED, damage.problem().message() + " " + skipped);
        warnings.add(new Warning(Warning.Kind.DAMAGE_SKIPPED, problem, null));
    }

    private SessionResult.Loaded withMessages(Start start, Labels labels) {
        MessagePage page = new MessagePage.Reader(
                        transaction, id, header, storedType, start.basis(), Integer.MAX_VALUE, jobs, editsApplied)
                .after(0, start.value());
        editsApplied.forEach(edit -> effects.add(new MessageOutcome(edit, null)));
        effects.addAll(page.messages().outcomes());
        warnings.addAll(page.messages().warnings());
        Snapshot snapshot = new Snapshot(
                start.changed() || !effects.isEmpty() ? 1 : 0,
                page.messages().after(),
                labels,
                Vector.ofAll(effects).map(effect -> new Snapshot.NumberedEffect(1, effect)),
                null);
        return new SessionResult.Loaded(
                snapshot,
                start.stored(),
                start.basis().with(SessionIndexes.load(transaction, id, header)),
                page.cursor(),
                page.more(),
                List.copyOf(warnings));
    }
}
