package dev.savetick.internal.jobs.feature.session;

import dev.savetick.internal.jobs.feature.message.DecodedMessage;
import dev.savetick.internal.jobs.feature.message.Mailbox;
import dev.savetick.internal.jobs.feature.message.MessageKeys;
import dev.savetick.internal.jobs.feature.message.StoredMessage;
import dev.savetick.internal.jobs.feature.profile.StoredType;
import dev.savetick.internal.jobs.feature.profile.Warning;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.job.Order;
import dev.savetick.internal.jobs.job.Plan;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.JobData;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.Result;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.model.session.SessionJob.FetchMessages;
import dev.savetick.internal.model.session.SessionResult;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks the fences of open sessions, and claims the messages that have reached them. */
public final class MessageFetching {
    /** A page is applied in one step on the tick, which is why it is small. */
    private static final int PAGE_MESSAGES = 200;

    private MessageFetching() {}

    public static List<Result> run(List<Order> orders, Store store) {
        Prefetched rows = Prefetched.read(orders, store, order -> {
            ProfileId id = ((FetchMessages) order.job()).terms().id();
            return List.of(Keys.header(id), MessageKeys.mailbox(id));
        });
        return Plan.runAll(orders, store, order -> plan(rows.begin(order), (FetchMessages) order.job()));
    }

    private static Plan plan(Transaction transaction, FetchMessages job) {
        ProfileId id = job.terms().id();
        Result lost = Fences.lossOf(transaction, id, job.header());
        if (lost != null) {
            return Plan.answer(lost);
        }
        long cursor = Math.max(job.after(), Mailbox.get(transaction, id).lastSequence());
        if (cursor == job.after()) {
            return Plan.answer(new SessionResult.FetchedMessages(List.of(), cursor, false));
        }
        Range unread = Range.under(MessageKeys.messages(id)).after(MessageKeys.message(id, job.after()));
        List<Row> page = transaction.scan(Scan.first(PAGE_MESSAGES, unread));
        boolean more = page.size() == PAGE_MESSAGES;
        List<JobData> messages = new ArrayList<>();
        for (Row row : page) {
            long sequence = sequenceOf(row, id);
            cursor = more ? sequence : Math.max(cursor, sequence);
            StoredMessage message = readable(row, messages);
            if (message == null) {
                continue;
            }
            DecodedMessage decoded =
                    DecodedMessage.prepare(message.claimedIn(job.header().epoch()), (StoredType<?>)
                            job.terms().storedType());
            if (decoded.isDeliverable()) {
                claim(transaction, id, job.header(), message);
            }
            messages.add(decoded);
        }
        return Plan.writing(transaction, new SessionResult.FetchedMessages(messages, cursor, more));
    }

    static long sequenceOf(Row message, ProfileId id) {
        return message.key().after(MessageKeys.messages(id)).number();
    }

    /** A message that is damaged, or of a newer format, stays as it is and only adds a warning. */
    static @Nullable StoredMessage readable(Row row, List<JobData> warnings) {
        return StoredMessage.ifReadable(row, refusal -> {
                    Problem why =
                            new Problem(refusal.problem().reason(), "A message stays pending. " + refusal.getMessage());
                    warnings.add(new Warning(Warning.Kind.MESSAGE_STUCK, why, null));
                })
                .orElse(null);
    }

    static void claim(Transaction transaction, ProfileId id, Header header, StoredMessage message) {
        if (!message.isClaimed(header)) {
            message.claimedIn(header.epoch()).put(transaction, id);
            transaction.guard(Keys.header(id));
        }
    }
}
