package dev.savetick.internal.simulator.players;

import dev.savetick.internal.model.Moment;
import dev.savetick.internal.simulator.world.Server;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A message, edit, purchase or gift, with all that its senders were told. */
final class SentMessage {
    private static final String REPLACED = "-replaced";

    enum Kind {
        MESSAGE,
        EDIT,
        PURCHASE,
        GIFT,
        /** No server has a handler for it. */
        UNKNOWN_TYPE,
        /** An edit that does not fit the profile. */
        BAD_EDIT
    }

    enum Withdrawal {
        NONE,
        ASKED,
        WON,
        LOST
    }

    final Kind kind;
    final StoredHistory to;
    final Player.Token token;
    private final int erasuresAtStart;

    int sends;

    /** Where its message stands among all that have reached the store, or 0 if it has none. */
    long place;

    /** Who was asked to send it first. */
    @Nullable
    Server sender;

    /** Whether an event has said that it cannot be applied. */
    boolean reported;

    /** Sends that are pending, or ended as unknown. */
    int undecided;

    long confirmedAt = Moment.NEVER;
    boolean applied;
    long appliedAt;
    long appliedInVersion;
    boolean toldGranted;
    boolean refusedByGiver;
    Withdrawal withdrawal = Withdrawal.NONE;
    boolean replaces;

    @Nullable
    GameChange payment;

    SentMessage(Kind kind, StoredHistory to, Player.Token token) {
        this.kind = kind;
        this.to = to;
        this.token = token;
        erasuresAtStart = to.erasures;
    }

    String name() {
        return token.name();
    }

    Player.Token replacement() {
        return new Player.Token(name() + REPLACED, Map.of());
    }

    /** An erasure takes the messages with it, and with it what was promised. */
    boolean outlivedErasure() {
        return to.erasures != erasuresAtStart;
    }

    void erased() {
        applied = false;
        confirmedAt = Moment.NEVER;
    }

    boolean isOwed() {
        boolean sent = confirmedAt != Moment.NEVER || (payment != null && payment.stored);
        boolean maybeCancelled = !replaces && (withdrawal == Withdrawal.ASKED || withdrawal == Withdrawal.WON);
        boolean settled = kind == Kind.BAD_EDIT ? reported : applied;
        return sent && !settled && !maybeCancelled && !outlivedErasure() && kind != Kind.UNKNOWN_TYPE;
    }

    /** Null if the token, which is this message's or its replacement, may take effect now. */
    @Nullable
    String objectionTo(String tokenName) {
        if (applied) {
            return "it had been applied before";
        } else if (!tokenName.equals(name())) {
            return withdrawal == Withdrawal.LOST ? "its sender was told that the replacement came too late" : null;
        } else if (withdrawal == Withdrawal.WON && !outlivedErasure()) {
            return "its sender was told that it was withdrawn";
        } else if (kind == Kind.GIFT && (payment == null || !payment.stored)) {
            return "its giver has not paid";
        }
        return undecided == 0 && confirmedAt == Moment.NEVER ? "it was reported as failed, or erased" : null;
    }

    @Override
    public String toString() {
        return kind.name().toLowerCase(Locale.ROOT) + " " + name() + " for " + to.key();
    }
}
