package dev.savetick.internal.cli.console.data;

import dev.savetick.admin.StoredKey;
import dev.savetick.internal.cli.console.web.Link;

/** The profile or document that a page is about. */
public record Subject(Place place, String key, boolean isDocument) {
    public static Subject of(StoredKey stored) {
        return new Subject(new Place(stored.store(), stored.scope()), stored.key(), stored.isDocument());
    }

    public Link link(String path) {
        return place.link(path).with("key", key).with("document", isDocument ? "yes" : "");
    }

    public Link link() {
        return link("/player");
    }
}
