package dev.savetick.internal.model.session;

import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.profile.Landing;
import dev.savetick.outcome.Reason;
import io.vavr.collection.Vector;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The tickets that wait for a session's changes to be durable, and the rules by which they end.
 *
 * @param <K> a ticket, which is only handed back
 */
public record SaveTickets<K>(Vector<Waiting<K>> waiting) {
    private static final SaveTickets<?> NONE = new SaveTickets<>(Vector.empty());

    public enum Kind {
        SAVE,
        PIN,
        /** Stays in every later snapshot, so a failed save does not end it. */
        GIFT
    }

    /** Requests to save merge: one ticket stands for the calls made from {@code firstChange} to {@code change}. */
    public record Waiting<K>(Kind kind, long firstChange, long change, K ticket) {}

    /** How a ticket ends. It is done if there is no failure. */
    public record Outcome<K>(K ticket, @Nullable Problem failure, Landing landing) {}

    public record Settled<K>(SaveTickets<K> left, Vector<Outcome<K>> outcomes) {}

    @SuppressWarnings("unchecked") // It holds no ticket of any type.
    public static <K> SaveTickets<K> none() {
        return (SaveTickets<K>) NONE;
    }

    /** The ticket of the latest request. */
    public K newest() {
        return waiting.last().ticket;
    }

    /** {@code savingChange} is the newest change that a save has begun with. */
    public SaveTickets<K> add(Kind kind, long change, long savingChange, K fresh) {
        Waiting<K> last = waiting.isEmpty() ? null : waiting.last();
        boolean merges = last != null
                && kind == Kind.SAVE
                && last.kind == kind
                && (last.change > savingChange || last.change == change);
        return new SaveTickets<>(
                last != null && merges
                        ? waiting.init().append(new Waiting<>(kind, last.firstChange, change, last.ticket))
                        : waiting.append(new Waiting<>(kind, change, change, fresh)));
    }

    public Settled<K> saved(long change) {
        return settle(it -> it.change <= change, null, Long.MAX_VALUE);
    }

    public Settled<K> unsavable(Notice.Unsavable refused) {
        return settle(
                it -> it.kind != Kind.GIFT && it.change > refused.soundChange() && it.change <= refused.change(),
                refused.why(),
                refused.soundChange());
    }

    /** The store needs a person. The engine keeps trying, but a caller of {@code save} is told. */
    public Settled<K> stalled(Problem cause) {
        Problem why = new Problem(Reason.STORE_ERROR, "Not saved yet; the engine keeps trying. " + cause.message());
        return settle(it -> it.kind == Kind.SAVE, why, Long.MAX_VALUE);
    }

    /** Changes up to {@code maybeStored} may be in the store; later ones certainly are not. */
    public Settled<K> ended(long maybeStored, Problem why) {
        return settle(it -> true, why, maybeStored);
    }

    private Settled<K> settle(Predicate<Waiting<K>> which, @Nullable Problem failure, long maybeStored) {
        Vector<Waiting<K>> left = waiting.filter(which.negate());
        return new Settled<>(
                left.isEmpty() ? none() : new SaveTickets<>(left),
                waiting.filter(which)
                        .map(it -> new Outcome<>(
                                it.ticket, failure, it.firstChange <= maybeStored ? Landing.UNKNOWN : Landing.NO)));
    }
}
