package dev.savetick.internal.jobs.format.codec;

import dev.savetick.internal.jobs.format.layout.Links;
import org.jspecify.annotations.Nullable;

/** How much of a value is made anew on its way into or out of the engine. */
record Copying(boolean detaches, @Nullable Links links) {
    /** Only the collections that could be changed, and what holds them. */
    static final Copying FREEZE = new Copying(false, null);

    /** All that is not flat, since the type has parts that stay mutable. */
    static final Copying DETACH = new Copying(true, null);
}
