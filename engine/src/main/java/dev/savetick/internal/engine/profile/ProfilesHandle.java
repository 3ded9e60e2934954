package dev.savetick.internal.engine.profile;

import dev.savetick.Logins;
import dev.savetick.Profiles;
import dev.savetick.Session;
import dev.savetick.internal.engine.session.Sessions;
import dev.savetick.internal.jobs.feature.profile.StoredType;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.profile.ProfileId;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** One store and scope of one engine. */
public final class ProfilesHandle<T> implements Profiles<T> {
    final Sessions sessions;
    private final ProfileDefinition<T> definition;
    private final String scope;
    private final Runnable tick;

    /** {@code tick} is for a caller that waits, and may be the one who should be ticking. */
    public ProfilesHandle(Sessions sessions, ProfileDefinition<T> definition, String scope, Runnable tick) {
        this.tick = tick;
        this.sessions = sessions;
        this.definition = definition;
        this.scope = scope;
    }

    public StoredType<T> storedType() {
        return definition.storedType();
    }

    public int mailboxLimit() {
        return definition.mailboxLimit();
    }

    @Override
    public String name() {
        return definition.name();
    }

    @Override
    public String scope() {
        return scope;
    }

    @Override
    public Profiles<T> scoped(String newScope) {
        return new ProfilesHandle<>(
                sessions, definition, Text.checkName("scope", newScope, ProfileId.MAX_NAME_BYTES), tick);
    }

    @Override
    public ProfileHandle<T> key(String key) {
        Text.checkName("key", key, ProfileId.MAX_KEY_BYTES);
        return new ProfileHandle<>(this, new ProfileId(ProfileId.Space.PROFILE, name(), scope, key));
    }

    @Override
    public List<Session<T>> sessions() {
        return sessions.allOpen().stream()
                .filter(session -> session.cell().id().scope().equals(scope))
                .flatMap(session -> session.as(this).stream())
                .toList();
    }

    @Override
    public <P> Logins<P, T> logins(Function<P, ?> key, BiConsumer<P, String> kick) {
        return new LoginsHandle<>(this, key, kick, tick);
    }
}
