/** Indexes, and work on all the keys of a store. */
@NullMarked
package dev.savetick.internal.simulator.everyone;

import org.jspecify.annotations.NullMarked;
