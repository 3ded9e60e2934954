/** Internal. The difference between two JSON texts: how it is written, found by content, and applied. */
@NullMarked
package dev.savetick.internal.jobs.format.patch;

import org.jspecify.annotations.NullMarked;
