package dev.savetick.internal.engine.profile;

import dev.savetick.Grant;
import dev.savetick.Message;
import dev.savetick.OpenOptions;
import dev.savetick.PendingMessage;
import dev.savetick.Profile;
import dev.savetick.Receipt;
import dev.savetick.Session;
import dev.savetick.Ticket;
import dev.savetick.View;
import dev.savetick.history.History;
import dev.savetick.internal.engine.history.HistoryHandle;
import dev.savetick.internal.engine.message.MailboxHandle;
import dev.savetick.internal.engine.message.OutgoingMessage;
import dev.savetick.internal.engine.purchase.GrantedReceipt;
import dev.savetick.internal.engine.purchase.PurchaseErrand;
import dev.savetick.internal.engine.session.OpenSettings;
import dev.savetick.internal.jobs.feature.erasure.Erasure;
import dev.savetick.internal.jobs.job.Operation;
import dev.savetick.internal.model.profile.ProfileId;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** One key. Each call is an operation on that key's lane. */
public record ProfileHandle<T>(ProfilesHandle<T> store, ProfileId id) implements Profile<T> {
    @Override
    public String key() {
        return id.key();
    }

    @Override
    public Session<T> open(OpenOptions options) {
        OpenSettings settings = (OpenSettings) Objects.requireNonNull(options, "options");
        return store.sessions.open(
                id, store.storedType(), settings, cell -> new SessionHandle<>(this, cell, settings.mode()));
    }

    @Override
    public Optional<Session<T>> session() {
        return store.sessions.find(id).flatMap(session -> session.as(store));
    }

    @Override
    public Ticket<Optional<View<T>>> view() {
        return submit(transaction -> StoredView.read(transaction, id, store.storedType()));
    }

    @Override
    public Ticket<Optional<View<T>>> viewWithPending() {
        return submit(transaction -> StoredView.readWithPending(transaction, id, store.storedType()));
    }

    @Override
    public History<T> history() {
        return HistoryHandle.of(store.sessions, id, store.storedType());
    }

    @Override
    public Ticket<Boolean> erase() {
        return submit(transaction -> Erasure.erase(transaction, id));
    }

    @Override
    public Ticket<String> send(Message message) {
        return mailbox().send((OutgoingMessage) Objects.requireNonNull(message, "message"));
    }

    @Override
    public Ticket<List<PendingMessage>> pending() {
        return mailbox().pending();
    }

    @Override
    public Ticket<Boolean> replace(String messageId, Message message) {
        return mailbox().replace(messageId, (OutgoingMessage) message);
    }

    @Override
    public Ticket<Boolean> cancel(String messageId) {
        return mailbox().cancel(messageId);
    }

    @Override
    public Ticket<Grant> purchase(String receiptId, Message product) {
        return PurchaseErrand.start(
                store.sessions, mailbox(), OutgoingMessage.checkId("receipt id", receiptId), (OutgoingMessage) product);
    }

    @Override
    public Ticket<List<Receipt>> receipts() {
        return submit(transaction -> GrantedReceipt.all(transaction, id));
    }

    MailboxHandle mailbox() {
        return new MailboxHandle(store.sessions.operations(), id, store.storedType(), store.mailboxLimit());
    }

    private <R> Ticket<R> submit(Operation<R> operation) {
        return store.sessions.operations().submit(id, operation);
    }

    @Override
    public String toString() {
        return id.toString();
    }
}
