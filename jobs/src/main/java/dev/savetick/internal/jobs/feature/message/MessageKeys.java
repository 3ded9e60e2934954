package dev.savetick.internal.jobs.feature.message;

import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.model.profile.ProfileId;

/** The keys of a profile's messages. */
public final class MessageKeys {
    private MessageKeys() {}

    public static RowKey mailbox(ProfileId id) {
        return Keys.in(Table.LEDGER, id).tag('m');
    }

    public static RowKey messages(ProfileId id) {
        return Keys.in(Table.LEDGER, id).tag('p');
    }

    public static RowKey message(ProfileId id, long sequence) {
        return messages(id).number(sequence);
    }

    /** Receipts and message ids are separate name spaces. */
    public static RowKey statuses(ProfileId id, boolean purchases) {
        return Keys.in(Table.LEDGER, id).tag(purchases ? 'r' : 'i');
    }

    public static RowKey status(ProfileId id, boolean purchase, String messageId) {
        return statuses(id, purchase).text(messageId);
    }

    /** Settled message ids by time, so that old ones can be forgotten. */
    public static RowKey settled(ProfileId id) {
        return Keys.in(Table.LEDGER, id).tag('a');
    }

    /** Says that a run of work on everyone has dealt with the key. The messages that it withdrew follow. */
    public static RowKey dealtWith(ProfileId id, String run) {
        return Keys.in(Table.LEDGER, id).tag('e').text(run);
    }

    public static Range dealtWith(ProfileId id) {
        return Range.under(Keys.in(Table.LEDGER, id).tag('e'));
    }

    /** Gifts that are durable, and have yet to get their place in the mailbox. */
    public static RowKey parked(ProfileId id) {
        return Keys.in(Table.LEDGER, id).tag('g');
    }

    /** Exists while there may be any, so that nobody has to scan for them. */
    public static RowKey hasParked(ProfileId id) {
        return Keys.in(Table.LEDGER, id).tag('w');
    }
}
