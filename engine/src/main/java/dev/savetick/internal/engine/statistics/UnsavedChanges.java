package dev.savetick.internal.engine.statistics;

import dev.savetick.internal.model.Moment;
import org.jspecify.annotations.Nullable;

/** The unsaved changes of all sessions, by the tick in which they were seen, so that the oldest needs no search. */
final class UnsavedChanges {
    private final Mark ends = new Mark(Moment.NEVER);
    private volatile long oldestSince = Moment.NEVER;

    /** Shared by the sessions whose changes were first seen at one time. */
    static final class Mark {
        final long since;
        private int sessions;
        private Mark older = this;
        private Mark newer = this;

        private Mark(long since) {
            this.since = since;
        }
    }

    Mark add(long now) {
        if (ends.older.since != now) {
            Mark mark = new Mark(now);
            mark.older = ends.older;
            mark.newer = ends;
            ends.older.newer = mark;
            ends.older = mark;
            oldestSince = ends.newer.since;
        }
        ends.older.sessions++;
        return ends.older;
    }

    void remove(@Nullable Mark mark) {
        if (mark != null && --mark.sessions == 0) {
            mark.older.newer = mark.newer;
            mark.newer.older = mark.older;
            oldestSince = ends.newer.since;
        }
    }

    /** Any thread. */
    long oldestAgeMillis(long now) {
        long since = oldestSince;
        return since >= now ? 0 : now - since;
    }
}
