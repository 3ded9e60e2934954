package dev.savetick.internal.cli.shell;

import dev.savetick.internal.cli.command.Output;
import dev.savetick.internal.cli.names.NearMatches;
import dev.savetick.internal.cli.names.StoredNames;
import dev.savetick.internal.engine.Engine;
import dev.savetick.internal.jobs.feature.message.TypedStores;
import dev.savetick.internal.jobs.store.StoreException;
import dev.savetick.internal.model.profile.ProfileId;
import java.util.Optional;
import java.util.function.Supplier;

/** Warns on stderr of what the shell will do, though it may not be meant. */
record Cautions(Engine engine, StoredNames.Place place, Output output) {
    void aboutStore() {
        StoredNames names = new StoredNames(engine);
        warn(() -> names.places().isEmpty() ? "" : new NearMatches(engine).ofPlace(place));
        warn(() -> TypedStores.includes(names.reading(), place.store())
                ? " The game has a type or rules for this store, which the shell cannot check. A change that breaks them locks the player out, so the edit command is safer."
                : "");
    }

    void aboutKey(String key) {
        ProfileId id = place.key(key);
        warn(() -> {
            StoredNames names = new StoredNames(engine);
            // Any other place has had its warning.
            String near = names.isSaved(id) || !names.places().contains(place) ? "" : new NearMatches(engine).ofKey(id);
            return near.isEmpty() ? "" : " Nothing is saved under " + id + " yet." + near;
        });
    }

    private void warn(Supplier<String> sentences) {
        try {
            Optional.of(sentences.get()).filter(it -> !it.isEmpty()).ifPresent(it -> output.note("warning:" + it));
        } catch (StoreException outage) {
            // The shell outlasts an outage, and its commands report it.
        }
    }
}
