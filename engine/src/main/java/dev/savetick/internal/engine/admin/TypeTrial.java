package dev.savetick.internal.engine.admin;

import dev.savetick.admin.Finding;
import dev.savetick.admin.Report;
import dev.savetick.internal.jobs.feature.admin.StoredRows;
import dev.savetick.internal.jobs.feature.message.Mending;
import dev.savetick.internal.jobs.feature.message.MessageKeys;
import dev.savetick.internal.jobs.feature.profile.StoredType;
import dev.savetick.internal.jobs.format.Body;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.format.VersionRow;
import dev.savetick.internal.jobs.format.body.Bodies;
import dev.savetick.internal.jobs.format.codec.Codec;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.model.profile.Head;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.outcome.Reason;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Loads stored profiles with a type, on the caller's thread, and groups what goes wrong by its cause. */
final class TypeTrial {
    private static final int MAX_CAUSES = 1000;
    private static final int NAMED_KEYS = 5;

    /** What differs from one player to the next: ids, values that were found, and positions and other numbers. */
    private static final Pattern PARTICULARS = Pattern.compile(
            "\\p{XDigit}{8}-[\\p{XDigit}-]{27}|(?<!\\]) but found the text \".*|(?<!Migration )-?\\b\\d+(\\.\\d+)?");

    private final StoredType<?> storedType;
    private final ReportBuilder report;
    private final Map<String, Cause> causes = new LinkedHashMap<>();

    private static final class Cause {
        final boolean isError;
        final String message;
        final List<String> keys = new ArrayList<>();
        long count;

        Cause(boolean isError, String message) {
            this.isError = isError;
            this.message = message;
        }

        Finding finding() {
            String place = count
                    + (count == 1 ? " profile (" : " profiles (")
                    + String.join(", ", keys)
                    + (count > keys.size() ? ", ...)" : ")");
            return ReportBuilder.finding(isError, place, message);
        }
    }

    TypeTrial(StoredType<?> storedType, ReportBuilder report) {
        this.storedType = storedType;
        this.report = report;
    }

    Report run(BlockingCalls calls, Range headers) {
        new StoreWalk(calls, report).keys(List.of(headers), keys -> keys.forEach(this::load));
        return report.finishWith(causes.values().stream()
                .sorted(Comparator.comparing((Cause it) -> !it.isError).thenComparing(it -> -it.count))
                .map(Cause::finding)
                .toList());
    }

    private void load(StoredRows rows) {
        try {
            Head head = rows.header().head();
            if (!head.exists()) {
                return;
            }
            Body body = rows.under(Keys.recentVersion(rows.id(), head.slot())).stream()
                    .findFirst()
                    .map(row -> VersionRow.decode(row.value()).body())
                    .orElseThrow(() -> new Refusal(Reason.DAMAGED, "The current version is missing from the store."));
            byte[] text = Bodies.text(body, rows.fragments()::get);
            StoredType.Decoded<?> loaded = Mending.load(
                            storedType, text, body.level(), () -> rows.under(MessageKeys.messages(rows.id())))
                    .decoded();
            storedType.encode(loaded.value(), loaded.carried());
            loaded.notes().forEach(note -> found(false, rows.id(), note.text(), note.text()));
        } catch (Refusal refusal) {
            found(
                    true,
                    rows.id(),
                    refusal.problem().message(),
                    Codec.generalCause(refusal.getCause())
                            .orElse(refusal.problem().message()));
        }
        report.countKey();
    }

    private void found(boolean isError, ProfileId id, String message, String general) {
        if (isError) {
            report.error(id.toString(), message);
        } else {
            report.warn(id.toString(), message);
        }
        String kind = isError + PARTICULARS.matcher(general).replaceAll("");
        boolean hasRoom = causes.size() < MAX_CAUSES || causes.containsKey(kind);
        Cause cause = causes.computeIfAbsent(
                hasRoom ? kind : Boolean.toString(isError),
                any -> new Cause(isError, hasRoom ? message : "Other causes."));
        if (cause.count++ < NAMED_KEYS) {
            cause.keys.add(id.toString());
        }
    }
}
