package dev.savetick.internal.jobs.feature.everyone;

import dev.savetick.data.Json;
import dev.savetick.internal.jobs.feature.index.Claims;
import dev.savetick.internal.jobs.feature.profile.Effect;
import dev.savetick.internal.jobs.feature.profile.Migrations;
import dev.savetick.internal.jobs.feature.profile.Retention;
import dev.savetick.internal.jobs.feature.profile.StoredType;
import dev.savetick.internal.jobs.feature.session.Commits;
import dev.savetick.internal.jobs.feature.session.EncodedBody;
import dev.savetick.internal.jobs.format.MigrationLevel;
import dev.savetick.internal.jobs.format.body.Bodies;
import dev.savetick.internal.jobs.format.codec.JsonText;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.Labels;
import dev.savetick.internal.model.profile.ProfileId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives a key that nobody holds a new version, as a restore would: the old one is pinned, and indexes and mirrors follow. */
final class Replacing {
    private Replacing() {}

    /** Returns the header that it has put. Without a type, as for a document, nothing is mirrored. */
    static Header with(
            Transaction transaction,
            ProfileId id,
            Header header,
            Json data,
            MigrationLevel level,
            String pinAs,
            @Nullable StoredType<?> type,
            long claimedAtMillis) {
        Bodies.Packed packed = Bodies.pack(JsonText.utf8(data), level, List.of());
        packed.putFragments(transaction, id);
        // The first-join hook must still be asked for a player who has only bought something.
        Labels labels = header.isOnlyPurchases()
                ? header.labels()
                        .withTag(
                                Labels.NEVER_JOINED, Long.toString(header.head().version() + 1))
                : header.labels();
        Header taken = header.takenBy(null, header.lock().request(), transaction.nowMillis());
        Retention retention =
                id.space() == ProfileId.Space.PROFILE ? Retention.EVERYTHING : Retention.EVERYTHING.withMinutes(0);
        Header written = Commits.write(
                transaction,
                id,
                taken,
                new EncodedBody(packed.body(), pinAs, mirrors(type, data, level)),
                labels,
                retention,
                false);
        Claims.follow(transaction, id, () -> data, claimedAtMillis);
        return written;
    }

    /** A new player's data. A tool does not know the template, and leaves it to the game to fill in. */
    static <T> Migrations.Migrated empty(StoredType<T> type, MigrationLevel stored) {
        return new Migrations.Migrated(
                type.codec().toJson(type.template()), type.migrations().shapeFor(stored));
    }

    private static List<Effect> mirrors(@Nullable StoredType<?> type, Json data, MigrationLevel level) {
        try {
            return type == null || type.derived().isEmpty()
                    ? List.of()
                    : type.derive(type.decode(data, level).value(), warning -> {});
        } catch (Refusal unfit) {
            return List.of();
        }
    }
}
