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

    /** {@code doubtfulBeats} counts down from the beat that found the store's clock set back. */
    public static byte[] lastBeat(String server, long leaseMillis, long beatAtMillis, int doubtfulBeats) {
        RowWriter out = new RowWriter().text(server).number(leaseMillis).number(beatAtMillis);
        return (doubtfulBeats == 0 ? out : out.number(doubtfulBeats)).finish();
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
    public static int doubtfulBeats(Row row) {
        RowReader in = new RowReader(row.value(), "heartbeat");
        in.text();
        in.number();
        in.number();
        return (int) in.numberOrZero();
    }

    /** A row that is damaged or doubtful proves nothing, so its server gets a fresh lease in which to beat. */
    public static void mend(Transaction transaction, Row unsound, String server, long mender, long nowMillis) {
        Row own = lastBeat(unsound).isDamaged() ? transaction.get(Keys.lastBeat(mender)) : unsound;
        long leaseMillis = own == null ? 0 : lastBeat(own).leaseMillis();
        transaction.saw(unsound.key(), unsound);
        transaction.put(unsound.key(), lastBeat(server, leaseMillis > 0 ? leaseMillis : USUAL_LEASE_MILLIS, nowMillis));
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
