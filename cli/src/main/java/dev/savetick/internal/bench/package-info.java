/** Benchmarks of the engine beside hand-written saving. Each runs in tables of its own, and removes them. */
@NullMarked
package dev.savetick.internal.bench;

import org.jspecify.annotations.NullMarked;
