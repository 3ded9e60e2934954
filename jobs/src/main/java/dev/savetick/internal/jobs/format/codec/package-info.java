/**
 * Turns profiles into JSON and back. Each Java type has a {@code Shape} that writes, reads and edits its values. Trees
 * are Jackson nodes that nobody changes once they are built, so they are shared freely.
 */
@NullMarked
package dev.savetick.internal.jobs.format.codec;

import org.jspecify.annotations.NullMarked;
