/** Internal. A store that only pretends to write. */
@NullMarked
package dev.savetick.internal.jobs.feature.dryrun;

import org.jspecify.annotations.NullMarked;
