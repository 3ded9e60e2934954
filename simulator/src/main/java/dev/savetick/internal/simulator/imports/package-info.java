/** Internal. Imports files of other libraries, good and bad, and moves shared data between databases. */
@NullMarked
package dev.savetick.internal.simulator.imports;

import org.jspecify.annotations.NullMarked;
