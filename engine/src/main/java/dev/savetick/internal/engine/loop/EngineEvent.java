package dev.savetick.internal.engine.loop;

import dev.savetick.Event;
import dev.savetick.Profiles;
import dev.savetick.Session;
import dev.savetick.internal.model.Problem;
import dev.savetick.outcome.Reason;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An event that names no session. */
public record EngineEvent(
        Kind kind, @Nullable Reason cause, @Nullable String aboutMessage, String message) implements Event {
    public static EngineEvent of(Kind kind, String message) {
        return new EngineEvent(kind, null, null, message);
    }

    public static EngineEvent of(Kind kind, Problem problem) {
        return new EngineEvent(kind, problem.reason(), null, problem.message());
    }

    @Override
    public Optional<Session<?>> session() {
        return Optional.empty();
    }

    @Override
    public <T> Optional<Session<T>> session(Profiles<T> store) {
        return Optional.empty();
    }

    @Override
    public <T> Optional<Change<T>> change(Profiles<T> store) {
        return Optional.empty();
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
    public String toString() {
        return kind + " " + message();
    }
}
