package dev.savetick.internal.engine.message;

import dev.savetick.internal.engine.cell.SessionCell;
import dev.savetick.internal.engine.operation.Operations;
import dev.savetick.internal.jobs.feature.message.DecodedMessage;
import dev.savetick.internal.jobs.feature.message.Messages;
import dev.savetick.internal.jobs.feature.profile.Warning;
import dev.savetick.internal.model.JobData;
import io.vavr.collection.Vector;
import java.util.ArrayList;
import java.util.List;

/** Applies claimed messages to an open session, as one change that carries their outcomes. */
public final class MessageDelivery {
    private MessageDelivery() {}

    /** A session that has ended applies nothing: its claims lapse with its lock. */
    public static List<Warning> apply(Operations operations, SessionCell<?> cell, List<JobData> messages) {
        if (messages.isEmpty()) {
            return List.of();
        }
        cell.loop().agenda().charge(2 * messages.size());
        return cell.locked(() -> cell.status().isOpen() ? applyLocked(operations, cell, messages) : List.of());
    }

    private static List<Warning> applyLocked(Operations operations, SessionCell<?> cell, List<JobData> messages) {
        List<Warning> warnings = new ArrayList<>();
        List<JobData> outcomes = new ArrayList<>();
        Object value = cell.value();
        for (JobData message : messages) {
            if (message instanceof Warning unreadable) {
                warnings.add(unreadable);
                continue;
            }
            DecodedMessage decoded = (DecodedMessage) message;
            Object before = value;
            DecodedMessage.Applied applied = cell.loop().reentryGuard().call(() -> decoded.applyTo(before));
            value = applied.value();
            if (applied.outcome() != null) {
                outcomes.add(applied.outcome());
            } else if (decoded.isDeliverable()) {
                operations.chore(cell.id(), transaction -> Messages.unclaim(transaction, cell.id(), decoded.message()));
            }
            if (applied.warning() != null) {
                warnings.add(applied.warning());
            }
        }
        if (!outcomes.isEmpty()) {
            Object delivered = value;
            cell.change(
                    status -> status.changed(delivered, Vector.ofAll(outcomes)).askingToSave());
        }
        return warnings;
    }
}
