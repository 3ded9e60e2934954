package dev.savetick.internal.engine.admin;

import dev.savetick.data.Json;
import dev.savetick.internal.engine.loop.LoopTicket;
import dev.savetick.internal.engine.profile.ProfileTypeBuilder;
import dev.savetick.internal.engine.session.Sessions;
import dev.savetick.internal.jobs.feature.profile.Migrations;
import dev.savetick.internal.jobs.feature.profile.Replacement;
import dev.savetick.internal.jobs.feature.profile.StoredType;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.model.session.LockMode;
import dev.savetick.outcome.Reason;

/** Takes a lock and gives it straight back. By hand-over, that leaves the holder's last changes saved. */
record Eviction() implements Replacement {
    /** Whatever comes of it, the caller looks at the header again once the ticket has ended. */
    static LoopTicket<Void> of(Sessions sessions, ProfileId id, LockMode mode) {
        StoredType<Json> type = new ProfileTypeBuilder<>(id.store(), Json.class, Json.object())
                .build()
                .storedType()
                .replacing(new Eviction());
        return sessions.openInBackground(id, type, mode).released();
    }

    @Override
    public Migrations.Migrated find(Transaction transaction, ProfileId id, Header header) {
        throw new Refusal(Reason.CANCELLED, "The lock was only taken to free it.");
    }

    @Override
    public String pinPreviousAs() {
        return "";
    }
}
