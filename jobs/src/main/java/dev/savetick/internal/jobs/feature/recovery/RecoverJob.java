package dev.savetick.internal.jobs.feature.recovery;

import dev.savetick.internal.jobs.job.Order;
import dev.savetick.internal.jobs.job.Plan;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.Job;
import dev.savetick.internal.model.Priority;
import dev.savetick.internal.model.Result;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.profile.ProfileId;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Commits the recovery files that earlier engines left for this store. It needs no slot: a commit moves the fence that
 * it depends on, so running the whole job again is safe.
 */
public record RecoverJob(RecoveryFolder recoveryFolder, long storeId) implements Job {
    private static final String PENDING = ".recovery";

    /** What became of one profile, or with no id, of a file that cannot be used. */
    public record Finding(@Nullable ProfileId id, boolean recovered, String message) {}

    public record Recovered(List<Finding> findings) implements Result {}

    private record Judged(RecoveryGroup.Verdict verdict) implements Result {}

    public static String fileName(long storeId, long instance) {
        return prefix(storeId) + Long.toHexString(instance) + PENDING;
    }

    @Override
    public Priority priority() {
        return Priority.RELEASE;
    }

    public Result run(Order order, Store store) {
        List<Finding> findings = new ArrayList<>();
        Map<String, List<RecoveryGroup>> overtaken = new LinkedHashMap<>();
        try {
            for (String name : recoveryFolder.list(prefix(storeId)).stream()
                    .filter(it -> it.endsWith(PENDING))
                    .toList()) {
                Result failure = recover(name, order, store, findings, overtaken);
                if (failure != null) {
                    return failure;
                }
            }
            overtaken.forEach(this::retire);
            recoveryFolder.list("").stream()
                    .filter(it -> it.endsWith(PENDING) && !it.startsWith(prefix(storeId)))
                    .forEach(it -> ofAnotherDatabase(it).ifPresent(findings::add));
        } catch (UncheckedIOException e) {
            findings.add(new Finding(null, false, "The recovery folder cannot be used: " + Text.describe(e)));
        }
        return new Recovered(findings);
    }

    private @Nullable Result recover(
            String name, Order order, Store store, List<Finding> findings, Map<String, List<RecoveryGroup>> overtaken) {
        List<RecoveryGroup> groups;
        try {
            groups = recoveryFolder.read(name).map(RecoveryFile::decode).orElse(List.of());
        } catch (Refusal damaged) {
            findings.add(new Finding(
                    null, false, damaged.getMessage() + " It is kept at " + recoveryFolder.locate(name) + "."));
            return null;
        }
        // Two files may post to one mailbox, and a row must never get the same stamp twice.
        long stamp = order.jobId() + overtaken.size();
        List<Result> results = Plan.runAll(groups, store, group -> {
            Transaction transaction = new Transaction(store, stamp, order.storeMillis());
            return Plan.writing(transaction, new Judged(group.commit(transaction)));
        });
        List<RecoveryGroup> kept = new ArrayList<>();
        for (int at = 0; at < groups.size(); at++) {
            Result result = results.get(at);
            if (result instanceof Result.Failed || result instanceof Result.Conflict) {
                return result;
            }
            var verdict = result instanceof Judged judged ? judged.verdict() : RecoveryGroup.Verdict.OVERTAKEN;
            if (verdict.keepsCopy()) {
                kept.add(groups.get(at));
            }
            groups.get(at).members().forEach(member -> findings.add(finding(member.id(), verdict, name)));
        }
        overtaken.put(name, kept);
        return null;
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

    private void retire(String name, List<RecoveryGroup> kept) {
        if (!kept.isEmpty()) {
            recoveryFolder.write(keptName(name), RecoveryFile.describe(kept));
        }
        recoveryFolder.delete(readableName(name));
        recoveryFolder.delete(name);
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
        return name.substring(0, name.length() - PENDING.length()) + ".kept.jsonl";
    }

    private static String prefix(long storeId) {
        return Long.toHexString(storeId) + "-";
    }
}
