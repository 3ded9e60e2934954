package dev.savetick.internal.jobs.feature.everyone;

import dev.savetick.data.Json;
import dev.savetick.internal.jobs.feature.history.StoredVersion;
import dev.savetick.internal.jobs.feature.index.IndexDefinition;
import dev.savetick.internal.jobs.feature.index.Indexes;
import dev.savetick.internal.jobs.format.HeaderRows;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.store.KeyReader;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.outcome.Reason;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** The values that a lookup asks an index for: from {@code least} to {@code most}, or all texts that start with {@code least}. */
public record Query(String index, Json least, Json most, boolean isPrefix) {
    /** Reads as its description. */
    @Override
    public String toString() {
        return Text.quote(index)
                + (isPrefix
                        ? " starts with " + least
                        : least.equals(most) ? " is " + least : " is from " + least + " to " + most);
    }

    /** An index that is still being filled is refused, since its answer would leave players out. */
    public IndexDefinition indexIn(Transaction transaction, String store) {
        Indexes indexes = Indexes.get(transaction, store);
        IndexDefinition found = indexes.find(index)
                .orElseThrow(() -> new Refusal(
                        Reason.NOT_FOUND,
                        "The store " + Text.quote(store) + " has no index " + Text.quote(index) + ". It has "
                                + (indexes.all().isEmpty()
                                        ? "none"
                                        : indexes.all().stream()
                                                .map(it -> Text.quote(it.name()))
                                                .collect(Collectors.joining(", ")))
                                + "."));
        if (!found.isComplete()) {
            throw new Refusal(
                    Reason.REFUSED,
                    "The index " + Text.quote(index) + " is not complete yet. If nothing is filling it, add it again.");
        }
        return found;
    }

    public Range entries(IndexDefinition of, String scope) {
        return isPrefix
                ? Range.under(of.textsFrom(scope, least.asText()))
                : new Range(
                        of.term(scope, least), Range.under(of.term(scope, most)).to());
    }

    /** Reads the headers of the keys that these entries name, in one round trip, and their current versions in another. */
    public static void prefetch(Transaction transaction, List<ProfileId> ids) {
        transaction.prefetch(ids.stream().map(Keys::header).toList());
        transaction.prefetch(ids.stream()
                .flatMap(id -> HeaderRows.readable(transaction.get(Keys.header(id)))
                        .filter(it -> it.head().exists())
                        .map(it -> Keys.recentVersion(id, it.head().slot()))
                        .stream())
                .toList());
    }

    public static ProfileId idOf(RowKey entry, IndexDefinition of, String store) {
        KeyReader key = entry.after(of.entries());
        String scope = key.text();
        if (key.tag() == 't') {
            key.text();
        } else {
            key.number();
        }
        key.number();
        return new ProfileId(ProfileId.Space.PROFILE, store, scope, key.text());
    }

    /**
     * Whether the profile bears the entry out, which one that an older release has saved may not. A key with several of the values counts only at
     * the first. One that cannot be read counts, so that it can be found and dealt with.
     */
    public boolean confirms(Transaction transaction, RowKey entry, IndexDefinition of, ProfileId id) {
        try {
            StoredVersion current = StoredVersion.ifSaved(transaction, id, HeaderRows.get(transaction, id));
            if (current != null) {
                current.row().body().fragments().forEach(it -> transaction.forget(Keys.fragment(id, it)));
            }
            return current != null
                    && of.values(current.json(), 0)
                            .filter(it -> admits(of, it))
                            .map(it -> of.term(id.scope(), it))
                            .min(Comparator.naturalOrder())
                            .filter(first -> Range.under(first).contains(entry))
                            .isPresent();
        } catch (Refusal unreadable) {
            return true;
        }
    }

    private boolean admits(IndexDefinition of, Json value) {
        if (value.isNumber() || least.isNumber()) {
            return value.isNumber()
                    && least.isNumber()
                    && value.asDecimal().compareTo(least.asDecimal()) >= 0
                    && value.asDecimal().compareTo(most.asDecimal()) <= 0;
        }
        String text = of.folded(value.asText());
        return isPrefix
                ? text.startsWith(of.folded(least.asText()))
                : compare(text, of.folded(least.asText())) >= 0 && compare(text, of.folded(most.asText())) <= 0;
    }

    /** In the order of UTF-8. */
    private static int compare(String first, String second) {
        return Arrays.compare(first.codePoints().toArray(), second.codePoints().toArray());
    }
}
