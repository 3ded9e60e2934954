package dev.savetick.internal.engine.profile;

import dev.savetick.ProfileType;
import dev.savetick.internal.jobs.feature.profile.StoredType;

/** A {@link ProfileType}. */
public record ProfileDefinition<T>(String name, StoredType<T> storedType, int mailboxLimit) implements ProfileType<T> {}
