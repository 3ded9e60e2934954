/** Internal. Saves, loads and edits every type that a profile may hold, and compares the outcome with what the docs promise. */
@NullMarked
package dev.savetick.internal.simulator.values;

import org.jspecify.annotations.NullMarked;
