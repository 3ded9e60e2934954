package dev.savetick.internal.cli.console.data;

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
