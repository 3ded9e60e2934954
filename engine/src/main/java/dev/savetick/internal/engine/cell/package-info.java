/** What the host's threads and the tick share about a session. */
@NullMarked
package dev.savetick.internal.engine.cell;

import org.jspecify.annotations.NullMarked;
