package dev.savetick.internal.jobs.format.codec;

import dev.savetick.data.Json;
import org.jspecify.annotations.Nullable;

/** A loaded value, and the stored members that its type does not know, which go back to {@link Codec#encode}. */
public record Decoded<T>(T value, @Nullable Json carried) {}
