/** Measures the simulator against mutants of the protocol code. Only {@code simulator/scripts/mutants} compiles it. */
@NullMarked
package dev.savetick.internal.mutants;

import org.jspecify.annotations.NullMarked;
