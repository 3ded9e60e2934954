package dev.savetick.internal.model.session;

import dev.savetick.internal.model.JobData;

/**
 * A snapshot that is ready to commit.
 *
 * @param basis what later saves build on once it has been
 */
public record Content(Snapshot snapshot, JobData body, JobData basis) {}
