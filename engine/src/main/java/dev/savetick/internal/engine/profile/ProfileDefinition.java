package dev.savetick.internal.engine.profile;

import dev.savetick.ProfileType;
import dev.savetick.internal.jobs.feature.profile.StoredType;
import java.util.List;

/** A {@link ProfileType}. */
public record ProfileDefinition<T>(String name, StoredType<T> storedType, int mailboxLimit, List<String> mirrors)
        implements ProfileType<T> {}
