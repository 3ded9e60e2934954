package dev.savetick.internal.jobs.format;

import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.store.KeyReader;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.Holder;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.model.server.LastBeat;
import dev.savetick.internal.model.server.Signal;
import dev.savetick.outcome.Reason;
import org.jspecify.annotations.Nullable;

/** Heartbeats and signals as rows. */
public final class ServerRows {
    private ServerRows() {}

    public static byte[] lastBeat(String server, long leaseMillis, long beatAtMillis) {
        return new RowWriter()
                .text(server)
                .number(leaseMillis)
                .number(beatAtMillis)
                .finish();
    }

    /** A damaged row reads as long lapsed: a live server rewrites its own, and a dead one must not lock players out. */
    public static LastBeat lastBeat(Row row) {
        long instance = row.key().after(Keys.HEARTBEATS).number();
        try {
            RowReader in = new RowReader(row.value(), "heartbeat");
            return new LastBeat(instance, in.text(), in.number(), in.number(), row.stamp());
        } catch (Refusal refusal) {
            if (refusal.problem().reason() != Reason.DAMAGED) {
                throw refusal;
            }
            return new LastBeat(instance, "unknown", 0, 0, row.stamp());
        }
    }

    /** Leaves a hint for the holder, if there is one. A newer hint of the same kind replaces an unread one. */
    public static void signal(
            Transaction transaction, @Nullable Holder to, Signal.Kind kind, ProfileId id, String from) {
        if (to != null) {
            RowKey key = Keys.SIGNALS.number(to.instance()).tag(kind == Signal.Kind.HAND_OVER ? 'h' : 'c');
            transaction.put(
                    Keys.with(key, id),
                    new RowWriter().number(to.session()).text(from).finish());
        }
    }

    public static Signal signal(Row row) {
        KeyReader key = row.key().after(Keys.SIGNALS.number(0));
        Signal.Kind kind = key.tag() == 'h' ? Signal.Kind.HAND_OVER : Signal.Kind.CHECK;
        RowReader in = new RowReader(row.value(), "signal");
        return new Signal(kind, Keys.profileId(key), in.number(), in.text());
    }
}
