/** Internal. Messages, offline edits and purchases: one mechanism, applied exactly once. */
@NullMarked
package dev.savetick.internal.jobs.feature.message;

import org.jspecify.annotations.NullMarked;
