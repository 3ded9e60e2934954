package dev.savetick.internal.jobs.feature.message;

import dev.savetick.internal.jobs.format.HeaderRows;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.ProfileId;

/** Tells a tool whether a game has rules for a store. An edit that broke them would lock its player out, once it was saved. */
public final class TypedStores {
    private static final int SAMPLED_HEADERS = 500;

    private TypedStores() {}

    /** A key that the game has yet to open is judged by the first keys of its store. */
    public static boolean includes(Transaction transaction, ProfileId id, Header header) {
        return header.typed() || includes(transaction, id.store());
    }

    public static boolean includes(Transaction transaction, String store) {
        Range headers = Range.under(
                Keys.space(RowKey.in(Table.HEADERS), ProfileId.Space.PROFILE).text(store));
        return transaction.scan(Scan.first(SAMPLED_HEADERS, headers)).stream()
                .anyMatch(row -> HeaderRows.readable(row).filter(Header::typed).isPresent());
    }
}
