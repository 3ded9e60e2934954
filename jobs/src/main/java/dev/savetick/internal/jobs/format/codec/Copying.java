package dev.savetick.internal.jobs.format.codec;

/** How much of a value is made anew on its way into or out of the engine. */
enum Copying {
    /** Only the collections that could be changed, and what holds them. */
    FREEZE,
    /** Every record that holds a collection too, since its constructor may have made a mutable one. */
    DETACH
}
