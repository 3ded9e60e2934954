/** Internal. A game that makes every mistake, beside players who make none. */
@NullMarked
package dev.savetick.internal.simulator.faulty;

import org.jspecify.annotations.NullMarked;
