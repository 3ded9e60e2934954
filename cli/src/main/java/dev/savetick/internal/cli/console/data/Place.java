package dev.savetick.internal.cli.console.data;

import dev.savetick.internal.cli.console.web.Link;

/** A store or a board, in one scope. */
public record Place(String store, String scope) {
    public Link link(String path) {
        return Link.to(path).with("store", store).with("scope", scope);
    }

    public Subject profile(String key) {
        return new Subject(this, key, false);
    }

    @Override
    public String toString() {
        return scope.isEmpty() ? store : store + " · " + scope;
    }
}
