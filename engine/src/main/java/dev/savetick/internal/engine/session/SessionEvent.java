package dev.savetick.internal.engine.session;

import dev.savetick.Event;
import dev.savetick.Profiles;
import dev.savetick.Session;
import dev.savetick.internal.engine.cell.HostSession;
import dev.savetick.internal.jobs.feature.profile.StoredType;
import dev.savetick.outcome.Reason;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An event of one session. Only a change has the values before and after. */
record SessionEvent<V>(
        Kind kind,
        HostSession<V> source,
        @Nullable Reason cause,
        @Nullable String aboutMessage,
        String detail,
        @Nullable Change<V> values)
        implements Event {
    record Values<V>(StoredType<V> storedType, V oldValue, V newValue) implements Change<V> {
        @Override
        public V before() {
            return storedType.lend(oldValue);
        }

        @Override
        public V after() {
            return storedType.lend(newValue);
        }
        /** Without the profiles, since a host may log it. */
        @Override
        public String toString() {
            return "Changed.";
        }
    }

    @Override
    public Optional<Session<?>> session() {
        return Optional.of(source);
    }

    @Override
    public <T> Optional<Session<T>> session(Profiles<T> store) {
        return source.as(store);
    }

    @Override
    @SuppressWarnings("unchecked") // The session belongs to that store, so V is T.
    public <T> Optional<Change<T>> change(Profiles<T> store) {
        return source.as(store).map(session -> (Change<T>) values);
    }

    @Override
    public Optional<Reason> reason() {
        return Optional.ofNullable(cause);
    }

    @Override
    public Optional<String> messageId() {
        return Optional.ofNullable(aboutMessage);
    }

    @Override
    public String message() {
        return source.cell().id() + ": " + detail;
    }

    @Override
    public String toString() {
        return kind + " " + message();
    }
}
