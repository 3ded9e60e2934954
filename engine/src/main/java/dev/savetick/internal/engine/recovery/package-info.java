/** Recovery files: what goes into one at close, and committing them at the next start. */
@NullMarked
package dev.savetick.internal.engine.recovery;

import org.jspecify.annotations.NullMarked;
