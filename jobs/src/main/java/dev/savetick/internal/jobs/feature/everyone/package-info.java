/** Internal. Finding keys by an index, and work on all the keys of a store, a batch at a time. */
@NullMarked
package dev.savetick.internal.jobs.feature.everyone;

import org.jspecify.annotations.NullMarked;
