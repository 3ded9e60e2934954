package dev.savetick.internal.jobs.feature.admin;

import dev.savetick.internal.jobs.feature.history.KeptVersion;
import dev.savetick.internal.jobs.feature.history.NamedMessageStatus;
import dev.savetick.internal.jobs.feature.message.Mailbox;
import dev.savetick.internal.jobs.feature.message.MessageKeys;
import dev.savetick.internal.jobs.feature.message.MessageStatus;
import dev.savetick.internal.jobs.feature.message.StoredMessage;
import dev.savetick.internal.jobs.format.FragmentId;
import dev.savetick.internal.jobs.format.HeaderRows;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.format.VersionRow;
import dev.savetick.internal.jobs.format.body.Bodies;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.Head;
import dev.savetick.internal.model.profile.ProfileId;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds what is wrong with the rows of one profile or document. */
public final class Inspection {
    private final StoredRows rows;
    private final Set<String> flaws = new LinkedHashSet<>();

    private Inspection(StoredRows rows) {
        this.rows = rows;
    }

    /** One sentence for each flaw. */
    public static List<String> flawsOf(StoredRows rows) {
        Inspection inspection = new Inspection(rows);
        List<KeptVersion> versions = rows.versions();
        Map<FragmentId, byte[]> fragments = rows.fragments();
        versions.forEach(kept -> inspection.checkVersion(kept, fragments));
        inspection.attempt("", () -> inspection.checkHeader(versions));
        inspection.attempt("", inspection::checkMessages);
        rows.under(MessageKeys.parked(rows.id()))
                .forEach(row -> inspection.attempt("A parked gift: ", () -> StoredMessage.decode(row)));
        return List.copyOf(inspection.flaws);
    }

    /** The keys that erasure by one of their user ids would miss. */
    public static List<ProfileId> unindexed(Transaction transaction, List<StoredRows> keys) {
        Map<RowKey, ProfileId> expected = new LinkedHashMap<>();
        for (StoredRows rows : keys) {
            for (Row header : rows.in(Table.HEADERS)) {
                transaction.expect(header.key(), header.stamp());
                HeaderRows.readable(header)
                        .map(it -> it.labels().userIds())
                        .orElse(List.of())
                        .forEach(user -> expected.put(Keys.with(Keys.user(user), rows.id()), rows.id()));
            }
        }
        transaction.prefetch(expected.keySet());
        return expected.entrySet().stream()
                .filter(it -> transaction.get(it.getKey()) == null && !transaction.hasMoved(Keys.header(it.getValue())))
                .map(Map.Entry::getValue)
                .distinct()
                .toList();
    }

    private void checkVersion(KeptVersion kept, Map<FragmentId, byte[]> fragments) {
        long number = kept.number(rows.id());
        attempt(number == 0 ? "A recent version: " : "Version " + number + ": ", () -> {
            VersionRow version = KeptVersion.decode(kept.row(), rows.id());
            byte[] text = Bodies.text(version.body(), fragments::get);
            // A key may have thousands of these, and parsing would only read their common start again.
            if (version.body().chain() == null || kept.kind(rows.id()) != 'h') {
                Bodies.parse(text);
            }
        });
    }

    private void checkHeader(List<KeptVersion> versions) {
        Head head = rows.header().head();
        RowKey slot = Keys.recentVersion(rows.id(), head.slot());
        boolean found =
                versions.stream().anyMatch(it -> it.row().key().equals(slot) && it.number(rows.id()) == head.version());
        if (head.exists() && !found) {
            flaws.add("The current version, " + head.version() + ", is missing or cannot be read.");
        } else if (!head.exists() && !versions.isEmpty()) {
            flaws.add("Versions are stored, but the header that names the current one is missing.");
        }
    }

    private void checkMessages() {
        long entries = NamedMessageStatus.among(rows.all(), rows.id()).stream()
                .filter(it -> it.status().state() == MessageStatus.State.PENDING)
                .count();
        List<StoredMessage> messages = rows.under(MessageKeys.messages(rows.id())).stream()
                .map(StoredMessage::decode)
                .toList();
        Mailbox mailbox = Mailbox.decode(
                rows.under(MessageKeys.mailbox(rows.id())).stream().findFirst().orElse(null));
        long counted = mailbox.pending(rows.header());
        if (counted != messages.size() || entries != messages.size()) {
            flaws.add("The mailbox disagrees with itself: " + messages.size() + " messages are pending, " + entries
                    + " are recorded as pending, and the mailbox counts " + counted + ".");
        }
    }

    private void attempt(String part, Runnable check) {
        try {
            check.run();
        } catch (Refusal refusal) {
            flaws.add(part + refusal.getMessage());
        }
    }
}
