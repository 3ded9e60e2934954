/** Internal. The definitions and entries of indexes, which every writer of a profile keeps in step. */
@NullMarked
package dev.savetick.internal.jobs.feature.index;

import org.jspecify.annotations.NullMarked;
