/** Internal. Turns JSON text into compressed, checksummed fragments and back. */
@NullMarked
package dev.savetick.internal.jobs.format.body;

import org.jspecify.annotations.NullMarked;
