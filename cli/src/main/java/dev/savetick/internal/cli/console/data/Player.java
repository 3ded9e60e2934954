package dev.savetick.internal.cli.console.data;

import dev.savetick.Metadata;
import dev.savetick.SavetickException;
import dev.savetick.View;
import dev.savetick.admin.Index;
import dev.savetick.data.Json;
import dev.savetick.internal.model.Text;
import dev.savetick.outcome.Reason;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What the top of each page about a profile or a document shows.
 *
 * @param data empty if nothing is saved, or it cannot be read
 * @param damage why it cannot be read
 * @param isOnline false also if the server that holds the lock has fallen silent
 */
public record Player(
        Subject subject,
        Optional<Json> data,
        Optional<Metadata> metadata,
        Optional<String> damage,
        String name,
        boolean isOnline) {
    private static final List<String> USUAL_NAMES = List.of("/name", "/username", "/displayName", "/nickname");

    public static Player read(Stores stores, Subject subject) {
        Optional<View<Json>> view;
        try {
            view = Stores.await(stores.view(subject));
        } catch (SavetickException unreadable) {
            if (!Set.of(Reason.DAMAGED, Reason.TOO_NEW, Reason.INVALID).contains(unreadable.reason())) {
                throw unreadable;
            }
            // Its history is how it is repaired, so the pages must still open.
            return new Player(
                    subject,
                    Optional.empty(),
                    Optional.empty(),
                    Optional.of(unreadable.getMessage()),
                    subject.key(),
                    false);
        }
        Optional<Metadata> metadata = view.map(View::metadata);
        List<Index> indexes = subject.isDocument() ? List.of() : stores.indexes(subject.place());
        return new Player(
                subject,
                view.map(View::data),
                metadata,
                Optional.empty(),
                view.flatMap(it -> nameIn(it.data(), indexes)).orElse(subject.key()),
                metadata.flatMap(Metadata::holder)
                        .filter(holder -> stores.heartbeats().stream()
                                .anyMatch(it -> it.isAlive() && it.name().equals(holder)))
                        .isPresent());
    }

    /** The game says where the name is by calling an index "name". */
    static Optional<String> nameIn(Json data, List<Index> indexes) {
        return Stream.concat(
                        indexes.stream().filter(it -> it.name().equals("name")).map(Index::path), USUAL_NAMES.stream())
                .flatMap(path -> data.get(path).stream())
                .filter(it -> it.isText() && !it.asText().isBlank())
                .map(it -> Brief.cut(it.asText(), 80))
                .findFirst();
    }

    public boolean exists() {
        return data.isPresent() || damage.isPresent();
    }

    public Optional<String> holder() {
        return metadata.flatMap(Metadata::holder);
    }

    /** A name alone might be another player's too. */
    public String nameAndKey() {
        return name.equals(subject.key()) ? Text.quote(name) : Text.quote(name) + " (" + subject.key() + ")";
    }
}
