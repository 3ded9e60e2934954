package dev.savetick.internal.jobs.feature.session;

import dev.savetick.internal.jobs.feature.index.Indexes;
import dev.savetick.internal.jobs.feature.message.AppliedMessages;
import dev.savetick.internal.jobs.feature.message.MessageKeys;
import dev.savetick.internal.jobs.feature.profile.Basis;
import dev.savetick.internal.jobs.feature.profile.StoredType;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.job.Order;
import dev.savetick.internal.jobs.job.Plan;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.Result;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.model.session.Held;
import dev.savetick.internal.model.session.SessionJob.FetchMessages;
import dev.savetick.internal.model.session.SessionResult;
import java.util.List;

/** Checks the fences of open sessions, and claims the messages that have reached them. */
public final class MessageFetching {
    /** A page may have to be applied again on the tick, which is why it is small. */
    private static final int PAGE_MESSAGES = 200;

    private MessageFetching() {}

    public static List<Result> run(List<Order> orders, Store store) {
        Prefetched rows = Prefetched.read(orders, store, order -> {
                    ProfileId id = ((FetchMessages) order.job()).terms().id();
                    return List.of(
                            Keys.header(id),
                            MessageKeys.mailbox(id),
                            MessageKeys.hasParked(id),
                            Indexes.key(id.store()));
                })
                .then(
                        orders,
                        (order, read) -> SessionIndexes.rowsNeeded(
                                ((FetchMessages) order.job()).terms().id(), read));
        return Plan.runAll(orders, store, order -> plan(rows.begin(order), (FetchMessages) order.job(), orders.size()));
    }

    private static Plan plan(Transaction transaction, FetchMessages job, int jobs) {
        ProfileId id = job.terms().id();
        Held held = job.held();
        Result lost = Fences.lossOf(transaction, id, held.header());
        if (lost != null) {
            return Plan.answer(lost);
        }
        StoredType<?> storedType = (StoredType<?>) job.terms().storedType();
        MessagePage page = new MessagePage.Reader(
                        transaction,
                        id,
                        held.header(),
                        storedType,
                        (Basis) held.basis(),
                        PAGE_MESSAGES,
                        jobs,
                        List.of())
                .after(held.inbox().cursor(), job.value());
        Basis learned = SessionIndexes.check(transaction, id, held.header(), (Basis) held.basis());
        AppliedMessages messages = page.messages();
        boolean nothing = messages.outcomes().isEmpty() && messages.warnings().isEmpty();
        return Plan.writing(
                transaction,
                new SessionResult.FetchedMessages(
                        nothing ? null : messages, page.cursor(), page.more() || learned != null, learned));
    }
}
