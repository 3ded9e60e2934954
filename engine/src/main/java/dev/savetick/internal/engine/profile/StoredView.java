package dev.savetick.internal.engine.profile;

import dev.savetick.Metadata;
import dev.savetick.View;
import dev.savetick.internal.jobs.format.HeaderRows;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.history.StoredVersion;
import dev.savetick.internal.jobs.ledger.Delivery;
import dev.savetick.internal.jobs.ledger.Ledger;
import dev.savetick.internal.jobs.ledger.Letter;
import dev.savetick.internal.jobs.ledger.Mailbox;
import dev.savetick.internal.jobs.operation.StaleRead;
import dev.savetick.internal.jobs.profile.Recipe;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.ProfileId;
import java.util.List;
import java.util.Optional;

/** A {@link View}, read without the lock. */
public record StoredView<T>(T data, Metadata metadata) implements View<T> {
    public static <T> Optional<View<T>> read(Transaction transaction, ProfileId id, Recipe<T> recipe) {
        Header header = HeaderRows.get(transaction, id);
        StoredVersion version = StoredVersion.ifSaved(transaction, id, header);
        if (version == null) {
            return Optional.empty();
        }
        return Optional.of(
                new StoredView<>(recipe.decode(version.json(), version.schema()).value(), new HeaderMetadata(header)));
    }

    static <T> Optional<View<T>> readWithPending(Transaction transaction, ProfileId id, Recipe<T> recipe) {
        Optional<View<T>> stored = read(transaction, id, recipe);
        Header header = HeaderRows.get(transaction, id);
        List<Letter> letters = Ledger.pending(transaction, id);
        if (Mailbox.get(transaction, id).pending(header) != letters.size() && transaction.hasMoved(Keys.header(id))) {
            throw new StaleRead();
        }
        if (letters.isEmpty()) {
            return stored;
        }
        Object value = stored.map(View::data).orElse(recipe.template());
        for (Letter letter : letters) {
            value = Delivery.prepare(letter, recipe).applyTo(value).value();
        }
        return Optional.of(new StoredView<>(recipe.type().cast(value), new HeaderMetadata(header)));
    }
}
