package dev.savetick.internal.engine.admin;

import dev.savetick.Ticket;
import dev.savetick.internal.engine.cell.SessionCell;
import dev.savetick.internal.engine.loop.LoopTicket;
import dev.savetick.internal.jobs.feature.everyone.BoardPass;
import dev.savetick.internal.jobs.feature.everyone.Crowd;
import dev.savetick.internal.jobs.feature.everyone.Rewinding;
import dev.savetick.internal.jobs.feature.everyone.Task;
import dev.savetick.internal.jobs.feature.everyone.Walk;
import dev.savetick.internal.jobs.feature.profile.StoredType;
import dev.savetick.internal.jobs.feature.shared.leaderboard.LeaderboardRows;
import dev.savetick.internal.jobs.job.Operation;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.model.session.LockMode;
import dev.savetick.outcome.Reason;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Takes a task through a crowd, on its caller's thread. Only one batch is under way at a time, which leaves the other workers to live saves. */
final class Walker {
    private static final int EVICTIONS = 3;
    private static final int NAMED_COARSE_KEYS = 100;

    private static final Set<Reason> LASTING =
            Set.of(Reason.INVALID, Reason.DAMAGED, Reason.TOO_NEW, Reason.UNSAVABLE, Reason.REFUSED);

    private final BlockingCalls calls;
    private final ReportBuilder report;
    private final StoredType<?> storedType;
    private final boolean dryRun;
    private boolean unfinished;
    private long coarseKeys;

    Walker(BlockingCalls calls, ReportBuilder report, StoredType<?> storedType, boolean dryRun) {
        this.calls = calls;
        this.report = report;
        this.storedType = storedType;
        this.dryRun = dryRun;
    }

    /** Whether a key is left that a later call may reach. */
    boolean isUnfinished() {
        return unfinished;
    }

    <R> R run(Operation<R> operation) {
        return calls.run(transaction -> {
            Transaction.Draft before = transaction.savepoint();
            R result = operation.run(transaction);
            if (dryRun) {
                transaction.rollBackTo(before);
            }
            return result;
        });
    }

    void walk(Crowd crowd, Task task) {
        Range all = run(crowd::start);
        long total = Math.max(1L, this.<Long>run(transaction -> transaction.count(all)));
        long passed = 0;
        for (Range rest = all; !rest.isEmpty(); ) {
            Range from = rest;
            Walk batch = run(transaction -> Walk.next(transaction, crowd, from, task));
            settle(batch.outcomes(), task);
            rest = batch.rest();
            passed += batch.rowsPassed();
            report.progress(passed / (double) total);
        }
        if (coarseKeys > NAMED_COARSE_KEYS) {
            report.warn(
                    Text.quote(crowd.store()),
                    coarseKeys + " keys went back further than the time asked for. The first " + NAMED_COARSE_KEYS
                            + " are named.");
        }
        coarseKeys = 0;
    }

    void walk(LeaderboardRows board, BiFunction<Transaction, Range, BoardPass> pass) {
        long coarse = 0;
        long undated = 0;
        for (Range rest = BoardPass.start(board); !rest.isEmpty(); ) {
            Range from = rest;
            BoardPass batch = run(transaction -> pass.apply(transaction, from));
            report.countScores(batch.changed());
            coarse += batch.coarse();
            undated += batch.undated();
            rest = batch.rest();
        }
        if (undated > 0) {
            report.warn(
                    "board " + Text.quote(board.name()),
                    undated
                            + " scores stay as they are: release 1.0.0 or an import wrote them last, with no record of when.");
        }
        if (coarse > 0) {
            report.warn(
                    "board " + Text.quote(board.name()),
                    coarse + " scores went back further than the time asked for, since later ones are no longer kept.");
        }
    }

    private void settle(List<Task.Outcome> first, Task task) {
        Set<ProfileId> migrated = new HashSet<>();
        List<Task.Outcome> outcomes = first;
        for (int round = 0; !outcomes.isEmpty(); round++) {
            Map<ProfileId, Supplier<@Nullable Problem>> waiting = new LinkedHashMap<>();
            for (Task.Outcome outcome : outcomes) {
                boolean waits = outcome.fate() == Task.Fate.HELD || outcome.fate() == Task.Fate.NEEDS_LOAD;
                if (waits && !dryRun && round <= EVICTIONS) {
                    waiting.put(
                            outcome.id(),
                            outcome.fate() == Task.Fate.HELD ? evict(outcome.id()) : load(outcome.id(), migrated));
                } else {
                    count(outcome, migrated.contains(outcome.id()));
                }
            }
            List<ProfileId> again = new ArrayList<>();
            waiting.forEach((id, ended) -> {
                Problem refused = ended.get();
                if (refused == null) {
                    again.add(id);
                } else {
                    unfinished = true;
                    report.error(StoreWalk.placeOf(id), refused.message());
                }
            });
            outcomes = revisit(again, task);
        }
    }

    private List<Task.Outcome> revisit(List<ProfileId> ids, Task task) {
        List<Task.Outcome> outcomes = new ArrayList<>();
        while (outcomes.size() < ids.size()) {
            List<ProfileId> left = List.copyOf(ids.subList(outcomes.size(), ids.size()));
            outcomes.addAll(run(transaction -> Walk.visit(transaction, left, task)));
        }
        return outcomes;
    }

    private Supplier<@Nullable Problem> evict(ProfileId id) {
        Ticket<Void> freed = Eviction.of(calls.sessions, id, LockMode.HAND_OVER);
        return () -> {
            calls.awaitEnd(freed);
            return null;
        };
    }

    /** A load also applies the pending edits, each to the shape that it was written for. */
    private Supplier<@Nullable Problem> load(ProfileId id, Set<ProfileId> migrated) {
        SessionCell<?> session = calls.sessions.openInBackground(id, storedType, LockMode.STAND_BY);
        return () -> {
            calls.awaitEnd(session.released());
            LoopTicket<?> failed =
                    session.opened(null).status() == Ticket.Status.FAILED ? session.opened(null) : session.released();
            if (failed.status() == Ticket.Status.DONE) {
                migrated.add(id);
            }
            Problem problem = failed.status() == Ticket.Status.FAILED ? failed.problem() : null;
            return problem != null && LASTING.contains(problem.reason()) ? problem : null;
        };
    }

    private void count(Task.Outcome outcome, boolean migrated) {
        String place = StoreWalk.placeOf(outcome.id());
        switch (outcome.fate()) {
            case CHANGED -> report.countKey();
            case SKIPPED -> {
                if (migrated) {
                    report.countKey();
                } else {
                    report.countSkipped();
                }
            }
            case EMPTY -> {}
            case HELD, NEEDS_LOAD -> {
                if (dryRun) {
                    report.countKey();
                } else {
                    unfinished = true;
                    report.error(
                            place,
                            "It is still held: its server does not let go, or the player keeps coming back. Run this again.");
                }
            }
            case FAILED, POSTPONED -> {
                unfinished |= outcome.fate() == Task.Fate.POSTPONED;
                report.error(place, outcome.notes().get(0));
                return;
            }
        }
        for (String note : outcome.notes()) {
            if (!note.startsWith(Rewinding.COARSE)) {
                report.warnWithoutLimit(place, note);
            } else if (++coarseKeys <= NAMED_COARSE_KEYS) {
                report.warn(place, note);
            }
        }
    }
}
