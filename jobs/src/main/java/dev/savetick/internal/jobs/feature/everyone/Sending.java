package dev.savetick.internal.jobs.feature.everyone;

import dev.savetick.data.Edit;
import dev.savetick.data.Json;
import dev.savetick.internal.jobs.feature.history.StoredVersion;
import dev.savetick.internal.jobs.feature.message.EncodedMessage;
import dev.savetick.internal.jobs.feature.message.Mailbox;
import dev.savetick.internal.jobs.feature.message.MessageKeys;
import dev.savetick.internal.jobs.feature.message.Messages;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.format.MigrationLevel;
import dev.savetick.internal.jobs.format.codec.Codec;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.ProfileId;
import java.util.ArrayList;
import java.util.List;

/** Sends one message to each key that was there when the run began. The message has the run's id, by which a key knows a repeat. */
public record Sending(RunRecord run, EncodedMessage message, int mailboxLimit) implements Task {
    @Override
    public int cost() {
        return 1;
    }

    @Override
    public List<RowKey> firstReads(ProfileId id, Header header) {
        List<RowKey> rows = new ArrayList<>(
                List.of(MessageKeys.mailbox(id), MessageKeys.hasParked(id), MessageKeys.status(id, false, run.id())));
        if (isEdit() && header.head().exists()) {
            rows.add(Keys.recentVersion(id, header.head().slot()));
        }
        return rows;
    }

    @Override
    public Outcome run(Transaction transaction, ProfileId id, Header header) {
        if (!header.head().exists()) {
            return Outcome.of(id, Fate.EMPTY);
        } else if (header.createdAtMillis() > run.startedAtMillis()
                || transaction.get(MessageKeys.status(id, false, run.id())) != null) {
            return Outcome.of(id, Fate.SKIPPED);
        }
        // Only here is the stored version what the edit will meet.
        if (isEdit() && header.holder() == null && Mailbox.get(transaction, id).pending(header) == 0) {
            requireFit(transaction, id, header);
        }
        Messages.post(transaction, id, message, mailboxLimit);
        return Outcome.of(id, Fate.CHANGED);
    }

    private boolean isEdit() {
        return message.type().equals(EncodedMessage.EDIT_TYPE);
    }

    /** A profile that is damaged, or has yet to be migrated, still gets the edit. */
    private void requireFit(Transaction transaction, ProfileId id, Header header) {
        StoredVersion current;
        try {
            current = StoredVersion.current(transaction, id, header);
        } catch (Refusal unreadable) {
            return;
        }
        MigrationLevel level = message.origin().level();
        Edit edit = Edit.fromJson(Json.parse(message.payload()));
        // The game's template may have what the stored data lacks.
        if ((level == null || level.equals(current.level())) && Codec.finds(edit, current.json())) {
            Json unused = current.json().apply(edit);
        }
    }
}
