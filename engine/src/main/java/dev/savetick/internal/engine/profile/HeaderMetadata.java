package dev.savetick.internal.engine.profile;

import dev.savetick.Metadata;
import dev.savetick.internal.model.profile.Head;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.Holder;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** {@link Metadata} as a header gives it. */
public record HeaderMetadata(Header header) implements Metadata {
    @Override
    public Instant createdAt() {
        return Instant.ofEpochMilli(header.createdAtMillis());
    }

    @Override
    public long version() {
        return header.head().version();
    }

    @Override
    public Optional<Instant> savedAt() {
        return Optional.of(header.head()).filter(Head::exists).map(head -> Instant.ofEpochMilli(head.savedAtMillis()));
    }

    @Override
    public Optional<Instant> lastSeenAt() {
        return Optional.of(header.lastSeenMillis()).filter(it -> it != 0).map(Instant::ofEpochMilli);
    }

    @Override
    public long loadCount() {
        return header.loadCount();
    }

    @Override
    public Optional<String> holder() {
        return Optional.ofNullable(header.holder()).map(Holder::server);
    }

    @Override
    public Map<String, String> tags() {
        return header.labels().ofGame().tags();
    }

    @Override
    public List<String> userIds() {
        return header.labels().userIds();
    }

    @Override
    public String toString() {
        return "version " + version() + ", created " + createdAt() + ", loaded " + loadCount() + " times";
    }
}
