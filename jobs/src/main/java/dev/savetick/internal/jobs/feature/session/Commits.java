package dev.savetick.internal.jobs.feature.session;

import dev.savetick.internal.jobs.feature.history.Checkpoints;
import dev.savetick.internal.jobs.feature.history.Versions;
import dev.savetick.internal.jobs.feature.message.Gift;
import dev.savetick.internal.jobs.feature.message.Messages;
import dev.savetick.internal.jobs.feature.profile.Anchor;
import dev.savetick.internal.jobs.feature.profile.Basis;
import dev.savetick.internal.jobs.feature.profile.Effect;
import dev.savetick.internal.jobs.feature.profile.Retention;
import dev.savetick.internal.jobs.feature.profile.StoredType;
import dev.savetick.internal.jobs.format.Chain;
import dev.savetick.internal.jobs.format.HeaderRows;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.job.Failures;
import dev.savetick.internal.jobs.job.Order;
import dev.savetick.internal.jobs.job.Plan;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.StoreException;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.Result;
import dev.savetick.internal.model.profile.Head;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.Labels;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.model.session.Content;
import dev.savetick.internal.model.session.LockMode;
import dev.savetick.internal.model.session.SessionJob.Commit;
import dev.savetick.internal.model.session.SessionResult;
import dev.savetick.internal.model.session.Snapshot;
import dev.savetick.internal.model.session.Terms;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes headers. The commits of one trade arrive side by side and become one write. Each attempt builds its write
 * afresh, but all are conditional on the same fences and carry the same snapshots, so at most one lands.
 */
public final class Commits {
    private final Transaction transaction;
    private final List<Commit> members;
    private final List<Header> committed = new ArrayList<>(1);

    private Commits(Transaction transaction, List<Commit> members) {
        this.transaction = transaction;
        this.members = members;
    }

    /** Stands for a write that was applied, until each member gets its own result. */
    private record Applied() implements Result {}

    public static List<Result> run(List<Order> orders, Store store) {
        List<Result> results = attempt(orders, store, false);
        // A recipient who keeps saving would win each time, so the gifts of a commit that conflicted are parked.
        List<Integer> contended = new ArrayList<>(0);
        for (int at = 0, size; at < orders.size(); at += size) {
            size = groupSize(orders.get(at));
            if (results.get(at) instanceof Result.Conflict
                    && orders.subList(at, at + size).stream().anyMatch(Commits::gives)) {
                IntStream.range(at, at + size).forEach(contended::add);
            }
        }
        if (!contended.isEmpty()) {
            Iterator<Result> again = attempt(contended.stream().map(orders::get).toList(), store, true)
                    .iterator();
            contended.forEach(at -> results.set(at, again.next()));
        }
        return results;
    }

    private static int groupSize(Order first) {
        Snapshot.SealedTrade trade = ((Commit) first.job()).trade();
        return trade == null ? 1 : trade.size();
    }

    private static boolean gives(Order order) {
        Content content = ((Commit) order.job()).content();
        return content != null
                && !Gift.recipients(((EncodedBody) content.body()).newEffects()).isEmpty();
    }

    private static List<Result> attempt(List<Order> orders, Store store, boolean contended) {
        Prefetched rows;
        try {
            rows = Prefetched.read(orders, store, Commits::rowsNeeded).then(orders, Commits::rowsToFold);
        } catch (StoreException e) {
            // Other commits of the batch may have been written already.
            return new ArrayList<>(Collections.nCopies(orders.size(), Failures.of(e, false)));
        }
        List<Commits> groups = new ArrayList<>(orders.size());
        for (int at = 0, size; at < orders.size(); at += size) {
            size = groupSize(orders.get(at));
            List<Order> together = orders.subList(at, at + size);
            groups.add(new Commits(
                    rows.begin(together),
                    together.stream().map(order -> (Commit) order.job()).toList()));
        }
        List<Result> outcomes = Plan.runAll(groups, store, group -> group.plan(contended, committed -> new Applied()));
        Map<RowKey, Row> headers = Map.of();
        Result unreadable = null;
        try {
            headers = readConflicted(groups, outcomes, store);
        } catch (StoreException e) {
            unreadable = Failures.of(e, false);
        }
        List<Result> results = new ArrayList<>(orders.size());
        for (int at = 0; at < groups.size(); at++) {
            Result outcome = outcomes.get(at);
            boolean unexplained = outcome instanceof Result.Conflict && unreadable != null;
            results.addAll(groups.get(at).results(unexplained ? Objects.requireNonNull(unreadable) : outcome, headers));
        }
        return results;
    }

    private static List<RowKey> rowsNeeded(Order order) {
        Commit commit = (Commit) order.job();
        Head head = commit.base().head();
        return head.exists()
                        && (commit.content() == null
                                || keepsPrevious(commit.terms(), commit.base(), order.storeMillis()))
                ? List.of(Keys.recentVersion(commit.terms().id(), head.slot()))
                : List.of();
    }

    private static List<RowKey> rowsToFold(Order order, Map<RowKey, Row> read) {
        Commit commit = (Commit) order.job();
        return commit.content() == null ? Prefetched.chainOf(commit.terms().id(), commit.base(), read) : List.of();
    }

    /** Whether a commit at that time copies the version that it replaces. */
    static boolean keepsPrevious(Terms terms, Header base, long nowMillis) {
        return Checkpoints.keeps(
                terms.id(),
                base.head(),
                nowMillis,
                ((StoredType<?>) terms.storedType()).retention(),
                base.isJustTaken());
    }

    /** A session that the engine opens for a purchase, a migration or a restore is no visit of the player. */
    static Header seenBy(Terms terms, Header header, Transaction transaction) {
        boolean isPlayer =
                terms.mode() != LockMode.STAND_BY && ((StoredType<?>) terms.storedType()).replacement() == null;
        return isPlayer ? header.seenAt(transaction.nowMillis()) : header;
    }

    /** For a job that has just encoded the content. It does not explain a conflict. */
    static Plan alone(Transaction transaction, Commit commit) {
        return new Commits(transaction, List.of(commit))
                .plan(false, committed -> new SessionResult.Committed(committed.get(0)));
    }

    /** Adds the end of a session that has nothing left to save. */
    public static Header unlock(
            Transaction transaction, ProfileId id, Header base, Function<Chain, byte @Nullable []> remembered) {
        Header folded = Versions.fold(transaction, id, base, remembered);
        return put(
                transaction,
                id,
                (folded.fragmented() ? Versions.sweepLeftovers(transaction, id, folded) : folded).committed(true));
    }

    /** Adds one owner's commit to a transaction, and returns the header that it writes. */
    public static Header write(
            Transaction transaction,
            ProfileId id,
            Header base,
            EncodedBody encoded,
            Labels labels,
            Retention retention,
            boolean release) {
        Header header = Versions.append(
                transaction,
                id,
                base,
                encoded.body(),
                labels,
                retention,
                encoded.pinPreviousAs(),
                base.isJustTaken(),
                encoded.endsChain());
        for (Effect effect : encoded.newEffects()) {
            header = effect.write(transaction, id, header);
        }
        Messages.afterCommit(
                transaction, id, base, header, Checkpoints.startsNewHour(id, base.head(), transaction.nowMillis()));
        return put(transaction, id, header.committed(release));
    }

    private static Header put(Transaction transaction, ProfileId id, Header header) {
        HeaderRows.put(transaction, id, header);
        return header;
    }

    private Plan plan(boolean contended, Function<List<Header>, Result> ifApplied) {
        members.forEach(
                member -> transaction.expect(headerKey(member), member.base().fence()));
        try {
            members.forEach(member -> committed.add(write(transaction, member, contended)));
        } catch (Refusal refusal) {
            return Plan.answer(new Result.Failed(refusal.problem(), true, false));
        }
        return Plan.writing(transaction, ifApplied.apply(committed));
    }

    private static Header write(Transaction transaction, Commit commit, boolean contended) {
        ProfileId id = commit.terms().id();
        Header base = seenBy(commit.terms(), commit.base(), transaction);
        Content content = commit.content();
        if (content == null) {
            Anchor anchor = commit.basis() instanceof Basis basis ? basis.anchor() : null;
            return unlock(
                    transaction,
                    id,
                    base,
                    chain -> anchor == null || !anchor.chain().equals(chain)
                            ? null
                            : ((StoredType<?>) commit.terms().storedType()).textOf(anchor));
        }
        Retention retention = ((StoredType<?>) commit.terms().storedType()).retention();
        return write(
                transaction,
                id,
                base,
                ((EncodedBody) content.body()).preparingGifts(transaction, contended),
                content.snapshot().labels(),
                retention,
                commit.release());
    }

    private static Map<RowKey, Row> readConflicted(List<Commits> groups, List<Result> outcomes, Store store) {
        List<RowKey> keys = new ArrayList<>();
        for (int at = 0; at < groups.size(); at++) {
            if (outcomes.get(at) instanceof Result.Conflict) {
                groups.get(at).members.forEach(member -> keys.add(headerKey(member)));
            }
        }
        return keys.isEmpty() ? Map.of() : store.read(keys);
    }

    private List<? extends Result> results(Result outcome, Map<RowKey, Row> headers) {
        if (outcome instanceof Applied) {
            return committed.stream().map(SessionResult.Committed::new).toList();
        }
        if (outcome instanceof Result.Conflict && committed.size() == members.size()) {
            return CommitConflict.explain(
                    members,
                    committed,
                    members.stream().map(it -> headers.get(headerKey(it))).toList());
        }
        return Collections.nCopies(members.size(), outcome);
    }

    private static RowKey headerKey(Commit commit) {
        return Keys.header(commit.terms().id());
    }
}
