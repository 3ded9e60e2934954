package dev.savetick.internal.jobs.feature.admin.transfer;

import dev.savetick.internal.jobs.feature.history.StoredVersion;
import dev.savetick.internal.jobs.feature.history.Versions;
import dev.savetick.internal.jobs.feature.index.Claims;
import dev.savetick.internal.jobs.feature.profile.Retention;
import dev.savetick.internal.jobs.format.FragmentId;
import dev.savetick.internal.jobs.format.HeaderRows;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.format.VersionRow;
import dev.savetick.internal.jobs.format.body.Bodies;
import dev.savetick.internal.jobs.format.codec.JsonText;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.profile.Head;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.Holder;
import dev.savetick.internal.model.profile.Labels;
import dev.savetick.internal.model.profile.ProfileId;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Writes a key's contents in one atomic write. It only ever changes a header that nobody holds, and starts a new epoch there, so
 * a server that takes the lock meanwhile either comes wholly before it or wholly after.
 */
final class KeyImport {
    private final Transaction transaction;
    private final KeyContents contents;
    private final ProfileId id;

    KeyImport(Transaction transaction, KeyContents contents) {
        this.transaction = transaction;
        this.contents = contents;
        id = contents.id();
    }

    ImportItem.Outcome write(boolean overwrite) {
        Header found = HeaderRows.get(transaction, id);
        Holder holder = found.holder();
        boolean exists = found.head().exists();
        if (exists && !overwrite) {
            return ImportItem.Outcome.SKIPPED;
        } else if (holder != null) {
            return new ImportItem.Outcome(
                    ImportItem.Fate.HELD, "It is open on server " + Text.quote(holder.server()) + ".");
        } else if (!exists) {
            StoredVersion.requireNoneLeft(transaction, id);
        }
        MessageImport messages = new MessageImport(transaction, contents);
        Header taken = found.takenBy(null, found.lock().request(), transaction.nowMillis());
        if (contents.editions().isEmpty() && !messages.bringsAnything()) {
            return ImportItem.Outcome.SKIPPED;
        }
        Header filled = !exists ? create(taken, found) : contents.editions().isEmpty() ? taken : replace(taken);
        long undone = exists && !filled.head().equals(found.head()) ? messages.undone() : 0;
        long seenAt = contents.seenAtMillis() > 0
                ? contents.seenAtMillis()
                : filled.head().savedAtMillis();
        HeaderRows.put(transaction, id, messages.write(filled, exists).seenAt(seenAt));
        if (!contents.editions().isEmpty()) {
            Claims.follow(
                    transaction,
                    id,
                    () -> Bodies.parse(contents.text(
                            contents.editions().get(contents.editions().size() - 1))),
                    filled.head().savedAtMillis());
        }
        return undone == 0
                ? ImportItem.Outcome.IMPORTED
                : new ImportItem.Outcome(
                        ImportItem.Fate.IMPORTED,
                        "The replaced version, " + found.head().version() + ", held the effects of " + undone
                                + " purchases or messages that the imported data lacks. They are not applied again.");
    }

    /** The whole history comes along, with its numbers and times. */
    private Header create(Header header, Header found) {
        Set<FragmentId> needed = new HashSet<>();
        Set<FragmentId> links = new HashSet<>();
        Head head = Head.NONE;
        for (KeyContents.Edition edition : contents.editions()) {
            long savedAt = edition.row().savedAtMillis() > 0 ? edition.row().savedAtMillis() : transaction.nowMillis();
            long version = edition.row().version();
            byte[] value = new VersionRow(version, savedAt, edition.row().body()).encode();
            needed.addAll(edition.row().body().fragments());
            Optional.ofNullable(edition.row().body().chain()).ifPresent(chain -> links.addAll(chain.allLinks()));
            if (edition.recent()) {
                head = new Head(version, head.slot() + 1, savedAt);
                transaction.put(Keys.recentVersion(id, head.slot()), value);
            }
            if (edition.checkpoint()) {
                transaction.put(Keys.checkpoint(id, version, savedAt), value);
            }
            if (edition.label() != null) {
                transaction.put(Keys.pinnedVersion(id, version), new VersionRow.Pin(edition.label(), value).encode());
            }
        }
        putFragments(needed);
        putFragments(links);
        Versions.index(
                transaction, id, header.labels().userIds(), contents.labels().userIds());
        return new Header(
                header.fence(),
                header.lock(),
                head,
                contents.createdAtMillis() > 0
                        ? contents.createdAtMillis()
                        : (head.exists() ? header : found).createdAtMillis(),
                contents.loadCount(),
                header.settledMessages(),
                header.fragmented() || !needed.isEmpty(),
                contents.labels());
    }

    /** Only the current version comes, as a new one on top of the history that is here. */
    private Header replace(Header header) {
        KeyContents.Edition newest = contents.editions().get(contents.editions().size() - 1);
        Map<String, String> tags = new HashMap<>(header.labels().ofGame().tags());
        tags.putAll(contents.labels().tags());
        List<String> userIds = Stream.concat(header.labels().userIds().stream(), contents.labels().userIds().stream())
                .distinct()
                .toList();
        Labels labels = new Labels(tags, userIds);
        if (labels.equals(header.labels()) && isCurrent(header, newest)) {
            return header;
        }
        putFragments(newest.row().body().fragments());
        return Versions.append(
                transaction,
                id,
                header,
                newest.row().body(),
                labels,
                Retention.EVERYTHING,
                "before import",
                false,
                false);
    }

    /** So that an import which is run again adds no second version and pin. */
    private boolean isCurrent(Header header, KeyContents.Edition edition) {
        try {
            StoredVersion current = StoredVersion.current(transaction, id, header);
            return current.level().equals(edition.row().body().level())
                    && current.json().equals(JsonText.parse(contents.text(edition)));
        } catch (Refusal unreadable) {
            return false;
        }
    }

    private void putFragments(Collection<FragmentId> fragments) {
        fragments.forEach(fragment -> transaction.put(
                Keys.fragment(id, fragment),
                Objects.requireNonNull(contents.fragments().get(fragment))));
    }
}
