package dev.savetick.internal.jobs.feature.recovery;

import dev.savetick.internal.jobs.feature.recovery.RecoverJob.Finding;
import dev.savetick.internal.jobs.feature.recovery.RecoverJob.HeldBack;
import dev.savetick.internal.jobs.format.HeaderRows;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.job.Order;
import dev.savetick.internal.jobs.job.Plan;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.Result;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.outcome.Reason;
import java.io.ByteArrayOutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One run of a {@link RecoverJob}. A file or a profile that cannot be dealt with holds back no other. */
final class Recovering {
    private static final int PAGE_ROWS = 2000;
    private static final int TRIES = 3;

    private final RecoverJob job;
    private final RecoveryFolder recoveryFolder;
    private final Order order;
    private final Store store;
    private final String prefix;
    private final List<Finding> findings = new ArrayList<>();
    private final List<HeldBack> heldBack = new ArrayList<>();
    private final List<Runnable> fileChanges = new ArrayList<>();
    private Result.@Nullable Failed failure;
    private int transactions;

    private record Judged(RecoveryGroup.Verdict verdict) implements Result {}

    Recovering(RecoverJob job, Order order, Store store) {
        this.job = job;
        this.order = order;
        this.store = store;
        recoveryFolder = job.recoveryFolder();
        prefix = RecoverJob.prefix(job.storeId());
    }

    Result run() {
        List<String> names = new ArrayList<>();
        withFolder(() -> names.addAll(recoveryFolder.list("")));
        names.removeIf(name -> !name.endsWith(RecoverJob.PENDING));
        for (String name : names) {
            if (name.startsWith(prefix)) {
                recover(name);
            } else {
                fileChanges.add(() -> ofAnotherDatabase(name).ifPresent(findings::add));
            }
        }
        // Last, so that a run which a store error cuts short has changed no file.
        fileChanges.forEach(this::withFolder);
        return new RecoverJob.Recovered(findings, heldBack, failure);
    }

    private void withFolder(Runnable work) {
        try {
            work.run();
        } catch (UncheckedIOException e) {
            findings.add(new Finding(null, false, "The recovery folder cannot be used: " + Text.describe(e)));
        }
    }

    private void recover(String name) {
        try {
            commit(name, recoveryFolder.read(name).map(RecoveryFile::decode).orElse(List.of()));
        } catch (Refusal damaged) {
            findings.add(new Finding(
                    null, false, damaged.getMessage() + " It is kept at " + recoveryFolder.locate(name) + "."));
        } catch (UncheckedIOException e) {
            String why = recoveryFolder.locate(name) + " cannot be read (" + Text.describe(e)
                    + "). The profiles that its server held wait until it can, or until it is removed.";
            findings.add(new Finding(null, false, why));
            List<HeldBack> known = job.heldBefore().stream()
                    .filter(it -> it.file().equals(name))
                    .toList();
            heldBack.addAll(known.isEmpty() ? lockedBy(name, new Problem(Reason.LOCKED, why)) : known);
        }
    }

    private void commit(String name, List<RecoveryGroup> groups) {

        List<Result> results = attempt(groups, TRIES);
        List<RecoveryGroup> kept = new ArrayList<>();
        List<RecoveryGroup> left = new ArrayList<>();
        for (int at = 0; at < groups.size(); at++) {
            RecoveryGroup group = groups.get(at);
            if (results.get(at) instanceof Judged judged) {
                group.members().forEach(member -> findings.add(finding(member.id(), judged.verdict, name)));
                if (judged.verdict.keepsCopy()) {
                    kept.add(group);
                }
            } else {
                left.add(group);
                holdBack(name, group, results.get(at));
            }
        }
        fileChanges.add(() -> retire(name, kept, left, groups.size()));
    }

    /** Conflicts are tried again at once, so that a gift is in its mailbox before its recipient can be opened. */
    private List<Result> attempt(List<RecoveryGroup> groups, int tries) {
        List<Result> results = Plan.runAll(groups, store, group -> {
            // Two groups may post to one mailbox, and a row must never get the same stamp twice.
            Transaction transaction = new Transaction(store, order.jobId() + transactions++, order.storeMillis());
            return Plan.writing(transaction, new Judged(group.commit(transaction)));
        });
        List<Integer> conflicted = IntStream.range(0, groups.size())
                .filter(at -> results.get(at) instanceof Result.Conflict)
                .boxed()
                .toList();
        if (tries > 1 && !conflicted.isEmpty()) {
            Iterator<Result> again = attempt(
                            conflicted.stream().map(groups::get).toList(), tries - 1)
                    .iterator();
            conflicted.forEach(at -> results.set(at, again.next()));
        }
        return results;
    }

    private void holdBack(String name, RecoveryGroup group, Result result) {
        Result.Failed failed = result instanceof Result.Failed it ? it : null;
        Problem cause = failed != null
                ? failed.problem()
                : result instanceof Result.Rejected rejected
                        ? rejected.problem()
                        : new Problem(Reason.LOCKED, "Others are changing the same rows.");
        failure = failed != null ? failed : failure;
        String why = "Its unsaved changes wait in " + recoveryFolder.locate(name) + ", and are tried again. "
                + cause.message();
        for (Unsaved member : group.members()) {
            heldBack.add(new HeldBack(name, member.id(), new Problem(cause.reason(), why)));
            if (failed != null ? failed.permanent() : result instanceof Result.Rejected) {
                findings.add(new Finding(member.id(), false, "Did not recover " + member.id() + " yet. " + why));
            }
        }
    }

    /** The file's name tells which engine wrote it, and its profiles are still locked by that engine. */
    private List<HeldBack> lockedBy(String name, Problem why) {
        List<HeldBack> locked = new ArrayList<>();
        Scan page = Scan.first(PAGE_ROWS, Range.under(RowKey.in(Table.HEADERS)));
        for (List<Row> rows = store.scan(page);
                !rows.isEmpty();
                rows = store.scan(page.beyond(rows.get(rows.size() - 1).key()))) {
            for (Row row : rows) {
                HeaderRows.readable(row)
                        .map(Header::holder)
                        .filter(holder -> name.equals(RecoverJob.fileName(job.storeId(), holder.instance())))
                        .ifPresent(holder -> locked.add(
                                new HeldBack(name, Keys.profileId(row.key().after(RowKey.in(Table.HEADERS))), why)));
            }
        }
        return locked;
    }

    private Finding finding(ProfileId id, RecoveryGroup.Verdict verdict, String name) {
        return switch (verdict) {
            case COMMITTED, ALREADY_STORED -> new Finding(id, true, "Recovered the unsaved changes of " + id + ".");
            case ERASED ->
                new Finding(
                        id, false, "Dropped the unsaved changes of " + id + ": it or its trade partner was erased.");
            case ROLLED_BACK ->
                new Finding(
                        id,
                        false,
                        "Did not recover " + id + ": the database is older than its last save, as after a restore. Its"
                                + " newest data is kept at " + recoveryFolder.locate(keptName(name)) + ".");
            case OVERTAKEN ->
                new Finding(
                        id,
                        false,
                        "Did not recover " + id + ": it has been used since. Its unsaved data is kept at "
                                + recoveryFolder.locate(keptName(name)) + ".");
        };
    }

    private void retire(String name, List<RecoveryGroup> kept, List<RecoveryGroup> left, int groups) {
        if (!kept.isEmpty()) {
            ByteArrayOutputStream lines = new ByteArrayOutputStream();
            recoveryFolder.read(keptName(name)).ifPresent(lines::writeBytes);
            lines.writeBytes(RecoveryFile.describe(kept));
            recoveryFolder.write(keptName(name), lines.toByteArray());
        }
        if (left.isEmpty()) {
            recoveryFolder.delete(readableName(name));
            recoveryFolder.delete(name);
        } else if (left.size() < groups) {
            recoveryFolder.write(name, RecoveryFile.encode(left));
        }
    }

    /** Its database may be gone for good, so people get a copy that they can read. */
    private Optional<Finding> ofAnotherDatabase(String name) {
        String message = "Did not recover " + recoveryFolder.locate(name) + ": it belongs to another database: one that"
                + " shares this folder, or that was deleted or replaced. It is kept, and a start on that database commits it.";
        try {
            recoveryFolder
                    .read(name)
                    .map(RecoveryFile::decode)
                    .ifPresent(groups -> recoveryFolder.write(readableName(name), RecoveryFile.describe(groups)));
            if (recoveryFolder.read(name).isEmpty()) {
                // Its own engine has just dealt with it, and could not remove a copy that was not there yet.
                recoveryFolder.delete(readableName(name));
                return Optional.empty();
            }
            return Optional.of(new Finding(
                    null,
                    false,
                    message + " Its data can be read in " + recoveryFolder.locate(readableName(name)) + "."));
        } catch (Refusal damaged) {
            return Optional.of(new Finding(null, false, message));
        }
    }

    private static String readableName(String name) {
        return name + ".jsonl";
    }

    private static String keptName(String name) {
        return name.substring(0, name.length() - RecoverJob.PENDING.length()) + ".kept.jsonl";
    }
}
