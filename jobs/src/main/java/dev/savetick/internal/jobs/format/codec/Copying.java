package dev.savetick.internal.jobs.format.codec;

/** How much of a value is made anew on its way into or out of the engine. */
enum Copying {
    /** Only the collections that could be changed, and what holds them. */
    FREEZE,
    /** All that is not flat, since the type has parts that stay mutable. */
    DETACH
}
