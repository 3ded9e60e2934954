package dev.savetick.internal.engine.shared;

import dev.savetick.Ticket;
import dev.savetick.View;
import dev.savetick.history.History;
import dev.savetick.history.Restored;
import dev.savetick.internal.engine.history.HistoryHandle;
import dev.savetick.internal.engine.history.ListedVersion;
import dev.savetick.internal.engine.history.RestoreReport;
import dev.savetick.internal.engine.operation.Operations;
import dev.savetick.internal.engine.profile.HeaderMetadata;
import dev.savetick.internal.engine.profile.StoredView;
import dev.savetick.internal.jobs.feature.erasure.Erasure;
import dev.savetick.internal.jobs.feature.history.Rollback;
import dev.savetick.internal.jobs.feature.history.StoredVersion;
import dev.savetick.internal.jobs.feature.history.VersionChoice;
import dev.savetick.internal.jobs.feature.shared.document.StoredDocument;
import dev.savetick.internal.jobs.job.Operation;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.Labels;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.outcome.Reason;
import dev.savetick.shared.Document;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One document. Each call is an operation on its lane. Null labels keep the stored ones. */
record DocumentHandle<T>(
        DocumentsHandle<T> store, ProfileId id, @Nullable Labels labels) implements Document<T> {
    @Override
    public Ticket<Optional<View<T>>> get() {
        return read(store.cacheMillis());
    }

    @Override
    public Ticket<Optional<View<T>>> getFresh() {
        return read(0);
    }

    @Override
    public Ticket<Void> set(T value) {
        Optional<T> wanted = Optional.of(store.type().frozen(value));
        return write(Operations.returningNothing(
                transaction -> StoredDocument.read(transaction, id).update(store.type(), labels, old -> wanted)));
    }

    @Override
    public Ticket<Optional<T>> update(Function<Optional<T>, Optional<T>> function) {
        Objects.requireNonNull(function, "function");
        return write(transaction -> StoredDocument.read(transaction, id).update(store.type(), labels, function));
    }

    @Override
    public Ticket<Long> increment(long amount) {
        return write(transaction -> StoredDocument.read(transaction, id).increment(store.type(), labels, amount));
    }

    @Override
    public Ticket<Optional<T>> remove() {
        return write(transaction -> StoredDocument.read(transaction, id).remove(store.type()));
    }

    @Override
    public History<T> history() {
        return new HistoryHandle<>(store.operations(), id, this::decodeKept, this::restore);
    }

    @Override
    public Ticket<Boolean> erase() {
        return write(transaction -> Erasure.erase(transaction, id));
    }

    @Override
    public Document<T> withMetadata(Map<String, String> tags, List<String> userIds) {
        return new DocumentHandle<>(store, id, new Labels(tags, userIds));
    }

    @Override
    public String toString() {
        return id.toString();
    }

    private Ticket<Optional<View<T>>> read(long maxAgeMillis) {
        Supplier<Ticket<Optional<View<T>>>> submit = () -> store.operations().read(id, this::view);
        return store.cacheMillis() == 0 ? submit.get() : store.cache().read(id, store.type(), maxAgeMillis, submit);
    }

    private Optional<View<T>> view(Transaction transaction) {
        StoredDocument document = StoredDocument.read(transaction, id);
        return document.decode(store.type())
                .map(it -> new StoredView<>(it.value(), new HeaderMetadata(document.header())));
    }

    private T decodeKept(StoredVersion kept) {
        if (kept.json().isNull()) {
            throw new Refusal(Reason.NOT_FOUND, "Version " + kept.row().version() + " of " + id + " is its removal.");
        }
        return store.type().decode(kept.json(), kept.level()).value();
    }

    private Ticket<Restored> restore(VersionChoice choice) {
        return write(transaction -> {
            Rollback rollback = Rollback.prepare(transaction, id, choice);
            long version = StoredDocument.restore(transaction, id, rollback);
            return new RestoreReport(ListedVersion.of(rollback.source()), version, List.of());
        });
    }

    private <R> Ticket<R> write(Operation<R> operation) {
        return store.cache().forgetting(id, () -> store.operations().submit(id, operation));
    }
}
