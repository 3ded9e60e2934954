package dev.savetick.internal.engine.message;

import dev.savetick.internal.engine.operation.Operations;
import dev.savetick.internal.engine.cell.SessionCell;
import dev.savetick.internal.jobs.ledger.Delivery;
import dev.savetick.internal.jobs.ledger.Ledger;
import dev.savetick.internal.jobs.profile.Remark;
import dev.savetick.internal.model.Opaque;
import io.vavr.collection.Vector;
import java.util.ArrayList;
import java.util.List;

/** Applies claimed letters to an open session, as one change that carries their marks. */
public final class MailDelivery {
    private MailDelivery() {}

    /** A session that has ended applies nothing: its claims lapse with its lock. */
    public static List<Remark> apply(Operations operations, SessionCell<?> cell, List<Opaque> letters) {
        if (letters.isEmpty()) {
            return List.of();
        }
        cell.loop().agenda().charge(2 * letters.size());
        return cell.locked(() -> cell.status().isOpen() ? applyLocked(operations, cell, letters) : List.of());
    }

    private static List<Remark> applyLocked(Operations operations, SessionCell<?> cell, List<Opaque> letters) {
        List<Remark> remarks = new ArrayList<>();
        List<Opaque> marks = new ArrayList<>();
        Object value = cell.value();
        for (Opaque letter : letters) {
            if (letter instanceof Remark unreadable) {
                remarks.add(unreadable);
                continue;
            }
            Delivery delivery = (Delivery) letter;
            Object before = value;
            Delivery.Applied applied = cell.loop().nesting().call(() -> delivery.applyTo(before));
            value = applied.value();
            if (applied.settlement() != null) {
                marks.add(applied.settlement());
            } else if (delivery.isDeliverable()) {
                operations.chore(cell.id(), transaction -> Ledger.unclaim(transaction, cell.id(), delivery.letter()));
            }
            if (applied.remark() != null) {
                remarks.add(applied.remark());
            }
        }
        if (!marks.isEmpty()) {
            Object delivered = value; cell.change(status -> status.changed(delivered, Vector.ofAll(marks)).askingToSave());
        }
        return remarks;
    }
}
