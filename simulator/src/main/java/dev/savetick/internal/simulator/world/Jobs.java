package dev.savetick.internal.simulator.world;

import dev.savetick.internal.model.Job;
import dev.savetick.internal.model.session.SessionJob;

/** What kind of work a job is, where its class alone does not tell. */
public final class Jobs {
    private Jobs() {}

    /** One that encodes may commit too. */
    public static boolean commits(Job job) {
        return job instanceof SessionJob.Commit || job instanceof SessionJob.EncodeBody;
    }

    /** Whether it is of that class, or may do the work of one. */
    public static boolean actsAs(Class<? extends Job> type, Job job) {
        return type.isInstance(job) || (type == SessionJob.Commit.class && commits(job));
    }
}
