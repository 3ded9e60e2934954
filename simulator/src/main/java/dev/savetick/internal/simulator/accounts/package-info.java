/** Internal. A second, small game that uses the features which the core game leaves out, and lets months pass. */
@NullMarked
package dev.savetick.internal.simulator.accounts;

import org.jspecify.annotations.NullMarked;
