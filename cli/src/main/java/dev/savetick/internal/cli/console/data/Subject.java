package dev.savetick.internal.cli.console.data;

import dev.savetick.admin.StoredKey;
import dev.savetick.internal.cli.console.web.Link;
import dev.savetick.internal.model.profile.ProfileId;

/** The profile or document that a page is about. */
public record Subject(Place place, String key, boolean isDocument) {
    public static Subject of(StoredKey stored) {
        return new Subject(new Place(stored.store(), stored.scope()), stored.key(), stored.isDocument());
    }

    public Link link(String path) {
        return place.link(path).with("key", key).with("document", isDocument ? "yes" : "");
    }

    ProfileId id() {
        return new ProfileId(
                isDocument ? ProfileId.Space.DOCUMENT : ProfileId.Space.PROFILE, place.store(), place.scope(), key);
    }

    public Link link() {
        return link("/player");
    }
}
