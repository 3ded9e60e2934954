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
    private static final long USUAL_LEASE_MILLIS = 10_000;

    private ServerRows() {}

    public static byte[] lastBeat(String server, long leaseMillis, long beatAtMillis) {
        return lastBeat(server, leaseMillis, beatAtMillis, 0);
    }

    /** {@code timesKept} counts the beats in a row that kept their time, because the store's clock was behind it. */
    public static byte[] lastBeat(String server, long leaseMillis, long beatAtMillis, int timesKept) {
        RowWriter out = new RowWriter().text(server).number(leaseMillis).number(beatAtMillis);
        return (timesKept == 0 ? out : out.number(timesKept)).finish();
    }

    public static LastBeat lastBeat(Row row) {
        long instance = row.key().after(Keys.HEARTBEATS).number();
        try {
            RowReader in = new RowReader(row.value(), "heartbeat");
            return new LastBeat(instance, in.text(), in.number(), in.number(), row.stamp());
        } catch (Refusal refusal) {
            if (refusal.problem().reason() != Reason.DAMAGED) {
                throw refusal;
            }
            return LastBeat.damaged(instance, row.stamp());
        }
    }

    /** Of a row that is not damaged. */
    public static int timesKept(Row row) {
        RowReader in = new RowReader(row.value(), "heartbeat");
        in.text();
        in.number();
        in.number();
        return (int) in.numberOrZero();
    }

    /** A damaged row says nothing, so its server gets a fresh lease, as long as the mender's own, in which to beat. */
    public static void mend(Transaction transaction, Row damaged, String server, long mender, long nowMillis) {
        Row own = transaction.get(Keys.lastBeat(mender));
        long leaseMillis = own == null ? 0 : lastBeat(own).leaseMillis();
        transaction.saw(damaged.key(), damaged);
        transaction.put(damaged.key(), lastBeat(server, leaseMillis > 0 ? leaseMillis : USUAL_LEASE_MILLIS, nowMillis));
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
