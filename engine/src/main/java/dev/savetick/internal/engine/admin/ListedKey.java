package dev.savetick.internal.engine.admin;

import dev.savetick.Metadata;
import dev.savetick.admin.StoredKey;
import dev.savetick.internal.engine.profile.HeaderMetadata;
import dev.savetick.internal.jobs.feature.admin.StoredRows;
import dev.savetick.internal.jobs.format.HeaderRows;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.model.profile.ProfileId;
import java.util.Optional;

/** A {@link StoredKey}. */
record ListedKey(ProfileId id, Optional<Metadata> metadata) implements StoredKey {
    static StoredKey of(Row header) {
        return new ListedKey(
                StoredRows.idOf(header), HeaderRows.readable(header).map(HeaderMetadata::new));
    }

    /** A damaged one is listed, so that it can be found and dealt with. */
    static Optional<StoredKey> ifSaved(Row header) {
        return Optional.of(of(header))
                .filter(key -> key.metadata().map(it -> it.version() > 0).orElse(true));
    }

    @Override
    public String store() {
        return id.store();
    }

    @Override
    public String scope() {
        return id.scope();
    }

    @Override
    public String key() {
        return id.key();
    }

    @Override
    public boolean isDocument() {
        return id.space() == ProfileId.Space.DOCUMENT;
    }

    @Override
    public String toString() {
        return id.toString();
    }
}
