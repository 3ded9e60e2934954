package dev.savetick.internal.engine.trade;

import dev.savetick.Session;
import dev.savetick.Trade;
import dev.savetick.internal.engine.cell.HostSession;
import dev.savetick.internal.engine.cell.SessionCell;
import dev.savetick.internal.engine.loop.ReentryGuard;
import dev.savetick.internal.jobs.feature.profile.StoredType;
import dev.savetick.internal.jobs.job.GameCode;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.Text;
import dev.savetick.outcome.Reason;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The values of a trade while its function runs. Nothing reaches a session unless the function returns. */
final class TradeDraft implements Trade {
    private final IdentityHashMap<SessionCell<?>, Object> values = new IdentityHashMap<>();
    private final List<SessionCell<?>> members;
    private final List<Runnable> afterwards = new ArrayList<>();
    private @Nullable Refusal refusal;
    private boolean over;

    TradeDraft(List<SessionCell<?>> members) {
        this.members = members;
    }

    /** Returns why the trade is off, if it is. A refusal counts even if the function catches it. */
    Optional<Problem> run(Consumer<Trade> function, ReentryGuard guard) {
        try {
            members.forEach(member -> about(member, member.game()::copyIn));
            guard.call(() -> GameCode.call(Reason.REFUSED, "The trade function failed", () -> {
                members.forEach(this::lend);
                function.accept(this);
                return this;
            }));
            if (refusal == null) {
                members.forEach(member -> about(member, () -> check(member, guard)));
            }
        } catch (Refusal thrown) {
            refusal = thrown;
        }
        afterwards.forEach(Runnable::run);
        over = true;
        return Optional.ofNullable(refusal).map(Refusal::problem);
    }

    /** A value that a save refused would take all the trade's sessions with it. */
    private <T> void check(SessionCell<T> member, ReentryGuard guard) {
        StoredType<T> storedType = member.storedType();
        T value = member.game()
                .afterFunction(
                        guard.call(() -> storedType.accepted(storedType.type().cast(valueOf(member)), member.value())));
        guard.call(() -> {
            storedType.requireSavable(value, member.lastSound(), member.storedBytes());
            return value;
        });
        values.put(member, value);
    }

    /** The game's own copy, since a trade moves elements that the game has picked from there. */
    private <T> void lend(SessionCell<T> member) {
        T lent = member.game().lend(true);
        values.put(member, lent);
        afterwards.add(() -> member.game().taken(lent));
    }

    private static void about(SessionCell<?> member, Runnable step) {
        try {
            step.run();
        } catch (Refusal unfit) {
            throw new Refusal(
                    unfit.problem().reason(), "The trade is off because of " + member.id() + ". " + unfit.getMessage());
        }
    }

    Object valueOf(SessionCell<?> member) {
        Object value = values.get(member);
        if (value == null) {
            throw new IllegalArgumentException(
                    "The session of " + Text.quote(member.id().key()) + " is not part of this trade.");
        }
        return value;
    }

    @Override
    public <T> T data(Session<T> session) {
        if (over) {
            throw new IllegalStateException("The trade's function has returned.");
        }
        SessionCell<T> cell = ((HostSession<T>) session).cell();
        return cell.storedType().type().cast(valueOf(cell));
    }

    @Override
    public <T> void update(Session<T> session, UnaryOperator<T> function) {
        SessionCell<T> cell = ((HostSession<T>) session).cell();
        values.put(cell, cell.checked(function.apply(data(session))));
    }

    @Override
    public void refuse(String why) {
        refusal = new Refusal(Reason.REFUSED, Text.printable(why));
        throw refusal;
    }
}
