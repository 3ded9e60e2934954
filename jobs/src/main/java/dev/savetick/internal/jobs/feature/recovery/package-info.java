/** Internal. Keeps what a closing engine could not save in a local file, and commits it at the next start. */
@NullMarked
package dev.savetick.internal.jobs.feature.recovery;

import org.jspecify.annotations.NullMarked;
