package dev.savetick.internal.simulator.world;

import dev.savetick.internal.jobs.feature.message.MessageKeys;
import dev.savetick.internal.jobs.format.HeaderRows;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.job.Order;
import dev.savetick.internal.jobs.store.Mutation;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.model.session.SessionJob;
import dev.savetick.internal.model.session.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A write that the store has applied.
 *
 * @param orders the batch of jobs that made it
 * @param begunAt when that batch was handed over
 * @param before the rows that its mutations replaced
 */
public record Landed(Server writer, List<Order> orders, long begunAt, Write write, Map<RowKey, Row> before) {
    /** A header that the write changed. */
    public record HeaderChange(ProfileId id, Header before, Header after) {
        public boolean isErasure() {
            return after.lock().erasedEpoch() > before.lock().erasedEpoch();
        }

        public boolean isCommit() {
            return !isErasure() && after.head().version() != before.head().version();
        }

        public boolean startsEpoch() {
            return after.epoch() != before.epoch();
        }
    }

    /** For a key of a table in which each key starts with a profile. */
    public static ProfileId profileOf(RowKey key) {
        return Keys.profileId(key.after(RowKey.in(key.table())));
    }

    public static boolean isMessage(RowKey key) {
        return key.table() == Table.LEDGER
                && Range.under(MessageKeys.messages(profileOf(key))).contains(key);
    }

    public static boolean isParkedGift(RowKey key) {
        return key.table() == Table.LEDGER
                && Range.under(MessageKeys.parked(profileOf(key))).contains(key);
    }

    public List<HeaderChange> headers() {
        List<HeaderChange> changes = new ArrayList<>(1);
        for (Mutation mutation : write.mutations()) {
            RowKey key = mutation.key();
            if (key.table() == Table.HEADERS && mutation.action() == Mutation.Action.PUT) {
                Header after = HeaderRows.decode(new Row(key, mutation.stamp(), mutation.value()));
                changes.add(new HeaderChange(profileOf(key), HeaderRows.decode(before.get(key)), after));
            }
        }
        return changes;
    }

    /** The terms of the session that wrote, if a session of that profile did. */
    public @Nullable Terms termsOf(ProfileId id) {
        for (Order order : orders) {
            if (order.job() instanceof SessionJob job && job.terms().id().equals(id)) {
                return job.terms();
            }
        }
        return null;
    }
}
