package dev.savetick.internal.model.session;

import dev.savetick.internal.model.Moment;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.profile.Landing;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a step decided. With no next state the record is removed. */
public record Step(@Nullable SessionState next, @Nullable SessionJob job, List<Notice> notices, long dueAt) {
    private static final long AT_ONCE = Long.MIN_VALUE;

    static Step to(SessionState next, Notice... notices) {
        return new Step(next, null, List.of(notices), AT_ONCE);
    }

    static Step until(SessionState next, long dueAt) {
        return new Step(next, null, List.of(), dueAt);
    }

    static Step run(SessionState next, SessionJob job) {
        return new Step(next, job, List.of(), Moment.NEVER);
    }

    static Step finish(Notice... notices) {
        return new Step(null, null, List.of(notices), Moment.NEVER);
    }

    static Step lost(Problem why, Landing landing) {
        return finish(new Notice.Dropped(why, landing));
    }

    Step telling(Notice first) {
        return new Step(
                next, job, Stream.concat(Stream.of(first), notices.stream()).toList(), dueAt);
    }

    /** Also wakes the record when its open times out. */
    Step orTimeout(Input in) {
        return in.leaving()
                ? this
                : new Step(next, job, notices, Math.min(dueAt, in.terms().openBy()));
    }
}
