package dev.savetick.internal.jobs.feature.everyone;

import dev.savetick.internal.jobs.feature.history.StoredVersion;
import dev.savetick.internal.jobs.format.HeaderRows;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.outcome.Reason;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** One batch of a task's work, as one atomic write. */
public record Walk(List<Task.Outcome> outcomes, Range rest, int rowsPassed) {
    private static final int BUDGET = 250;

    /** Each autosave of such a key makes the batch start again, so a batch has few. */
    private static final int COST_IF_HELD = 30;

    private static final int COST_IF_LARGE = 30;

    /** Causes that time, an update or a repair may remove. */
    private static final Set<Reason> MAY_PASS = Set.of(Reason.FULL, Reason.TOO_NEW, Reason.DAMAGED, Reason.INVALID);

    public static Walk next(Transaction transaction, Crowd crowd, Range from, Task task) {
        int most = BUDGET / (crowd.query() == null ? task.cost() : Math.max(5, task.cost()));
        List<Crowd.Member> members = crowd.next(transaction, from, most);
        List<ProfileId> ids = members.stream()
                .filter(Crowd.Member::counts)
                .map(Crowd.Member::id)
                .distinct()
                .toList();
        List<Task.Outcome> outcomes = visit(transaction, ids, task);
        int passed = outcomes.size() == ids.size()
                ? members.size()
                : IntStream.range(0, members.size())
                        .filter(at ->
                                members.get(at).counts() && members.get(at).id().equals(ids.get(outcomes.size())))
                        .findFirst()
                        .orElseThrow();
        boolean atEnd = passed == members.size() && passed < most;
        return new Walk(
                outcomes,
                atEnd
                        ? from.before(from.from())
                        : from.after(members.get(passed - 1).position()),
                passed);
    }

    /** Deals with the first keys, at least one and as many as make a batch. */
    public static List<Task.Outcome> visit(Transaction transaction, List<ProfileId> ids, Task task) {
        List<ProfileId> first = ids.subList(0, Math.min(ids.size(), BUDGET / task.cost()));
        transaction.prefetch(first.stream().map(Keys::header).toList());
        transaction.prefetch(first.stream()
                .flatMap(id -> HeaderRows.readable(transaction.get(Keys.header(id))).stream()
                        .flatMap(header -> task.firstReads(id, header).stream()))
                .toList());
        List<Task.Outcome> outcomes = new ArrayList<>();
        int spent = 0;
        for (int at = 0; at < first.size() && spent < BUDGET; at++) {
            ProfileId id = first.get(at);
            Transaction.Draft before = transaction.savepoint();
            try {
                Header header = HeaderRows.get(transaction, id);
                Task.Outcome outcome =
                        StoredVersion.withoutLock(transaction, id, () -> task.run(transaction, id, header));
                outcomes.add(outcome);
                spent += outcome.fate() != Task.Fate.CHANGED
                        ? 0
                        : header.holder() != null ? COST_IF_HELD : header.fragmented() ? COST_IF_LARGE : 0;
            } catch (Refusal | IllegalArgumentException refusal) {
                transaction.rollBackTo(before);
                boolean passing = refusal instanceof Refusal it
                        && MAY_PASS.contains(it.problem().reason());
                outcomes.add(
                        Task.Outcome.of(id, passing ? Task.Fate.POSTPONED : Task.Fate.FAILED, Text.describe(refusal)));
            }
        }
        return outcomes;
    }
}
