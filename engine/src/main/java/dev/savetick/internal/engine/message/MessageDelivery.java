package dev.savetick.internal.engine.message;

import dev.savetick.internal.engine.cell.SessionCell;
import dev.savetick.internal.engine.operation.Operations;
import dev.savetick.internal.jobs.feature.message.AppliedMessages;
import dev.savetick.internal.jobs.feature.message.DecodedMessage;
import dev.savetick.internal.jobs.feature.message.MessageOutcome;
import dev.savetick.internal.jobs.feature.message.Messages;
import dev.savetick.internal.jobs.feature.message.StoredMessage;
import dev.savetick.internal.jobs.feature.profile.Warning;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.model.Problem;
import io.vavr.collection.Vector;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Gives an open session the messages that a worker has tried on its value, as one change that carries their outcomes. Only if
 * the value has changed since do the handlers run again, on the thread that ticks or owns its bound state. A session that has ended applies nothing: its
 * claims lapse with its lock.
 */
public final class MessageDelivery {
    private final Operations operations;
    private final SessionCell<?> cell;
    private final AppliedMessages tried;
    private volatile @Nullable List<Warning> warnings;
    private volatile boolean running;

    public MessageDelivery(Operations operations, SessionCell<?> cell, AppliedMessages tried) {
        this.operations = operations;
        this.cell = cell;
        this.tried = tried;
    }

    /** For each step of the session, until it returns what there is to tell the host. */
    public @Nullable List<Warning> advance() {
        if (!running && warnings == null) {
            cell.loop().agenda().charge(tried.outcomes().size());
            synchronized (cell) {
                if (!cell.status().isOpen()) {
                    warnings = List.of();
                } else if (tried.outcomes().isEmpty()
                        || (!cell.isBusy() && !cell.game().exists() && cell.value() == tried.before())) {
                    publish(tried);
                } else if (!cell.isEnding()) {
                    running = true;
                    cell.game().runOnOwner(this::applyAgain, () -> {
                        running = false;
                        cell.wake();
                    });
                }
            }
        }
        return warnings;
    }

    private void applyAgain() {
        try {
            if (cell.status().isOpen() && cell.tryTurn()) {
                AppliedMessages again = onCurrentValue();
                synchronized (cell) {
                    if (cell.mayPublish()) {
                        publish(again);
                    }
                }
                if (warnings != null) {

                    unclaimThoseLeft(again);
                }
            }
        } finally {
            cell.finishTurn();
            running = false;
            cell.wake();
        }
    }

    private AppliedMessages onCurrentValue() {
        try {
            cell.game().copyIn();
        } catch (Refusal refusal) {
            Problem why = new Problem(
                    refusal.problem().reason(),
                    "Its messages stay pending until the next load. " + refusal.getMessage());
            return AppliedMessages.none(cell.value(), List.of(new Warning(Warning.Kind.MESSAGE_STUCK, why, null)));
        }
        return cell.value() == tried.before()
                ? tried
                : cell.loop().reentryGuard().call(() -> tried.againOn(cell.value()));
    }

    private void publish(AppliedMessages messages) {
        if (!messages.outcomes().isEmpty()) {
            cell.change(status -> status.changed(messages.after(), Vector.ofAll(messages.outcomes()))
                    .askingToSave());
            cell.wake();
        }
        warnings = messages.warnings();
    }

    /** So that their senders can withdraw them. */
    private void unclaimThoseLeft(AppliedMessages again) {
        long epoch = cell.status().progress().stored().header().epoch();
        Set<StoredMessage> settled =
                again.outcomes().stream().map(MessageOutcome::message).collect(Collectors.toSet());
        tried.applied().stream()
                .map(DecodedMessage::message)
                .filter(message -> !settled.contains(message))
                .forEach(message -> operations.chore(
                        cell.id(), transaction -> Messages.unclaim(transaction, cell.id(), message.claimedIn(epoch))));
    }
}
