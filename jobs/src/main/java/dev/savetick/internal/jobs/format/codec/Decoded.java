package dev.savetick.internal.jobs.format.codec;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A loaded value.
 *
 * @param carried stored data that its type does not know, which goes back to {@link Codec#encode}; elements keep their own
 * @param tally all such data, that of elements included
 */
public record Decoded<T>(T value, @Nullable Carried carried, Tally tally, List<Note> notes) {}
