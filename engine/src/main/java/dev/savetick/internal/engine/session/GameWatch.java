package dev.savetick.internal.engine.session;

import dev.savetick.internal.engine.cell.Bindings;
import dev.savetick.internal.engine.cell.SessionCell;
import dev.savetick.internal.model.Moment;
import dev.savetick.internal.model.session.Active;
import dev.savetick.internal.model.session.Held;
import dev.savetick.internal.model.session.MessageLoad;
import dev.savetick.internal.model.session.SessionState;
import dev.savetick.internal.model.session.Terms;

/** Nothing tells the engine when the game changes a copy or its bound state, so the tick has them looked at before each autosave. */
final class GameWatch {
    /** The look comes this many times less than a period before the slot, which keeps a change within the interval. */
    private static final int LEAD = 18;

    private final SessionCell<?> cell;
    private long lookAt = Moment.NEVER;
    private volatile boolean looking;

    /** Whether there has been a look since the mailbox was last read. */
    private volatile boolean fresh;

    GameWatch(SessionCell<?> cell) {
        this.cell = cell;
    }

    /** For each step. Returns when it is next due. */
    long advance(long now, Terms terms) {
        Bindings<?> bindings = cell.game().bindings();
        boolean open = cell.status().isOpen();
        if (cell.state() instanceof MessageLoad || !isHinted()) {
            fresh = false;
        }
        if (open
                && !looking
                && !cell.isEnding()
                && (now >= lookAt || wantsMessages() || (bindings != null && bindings.takeRequest()))) {
            looking = true;
            cell.game().runOnOwner(this::look, this::looked);
        }
        if (now >= lookAt || lookAt == Moment.NEVER) {
            long lead = terms.autosaveMillis() / LEAD;
            lookAt = terms.nextAutosave(now + lead) - lead;
        }
        return Math.min(open ? lookAt : Moment.NEVER, bindings == null ? Moment.NEVER : bindings.expireTasks(now));
    }

    private void look() {
        try {
            cell.game().look();
        } finally {
            looked();
        }
    }

    private void looked() {
        fresh = true;
        looking = false;
        cell.wake();
    }

    private boolean wantsMessages() {
        return !fresh && cell.state() instanceof Active && isHinted();
    }

    private boolean isHinted() {
        SessionState state = cell.state();
        Held held = state == null ? null : state.held();
        return held != null && held.inbox().hintsSeen() != cell.wants().hints();
    }

    /** A worker tries messages on the profile, so that must first have the game's state. */
    boolean holdsMessagesBack() {
        return !fresh;
    }
}
