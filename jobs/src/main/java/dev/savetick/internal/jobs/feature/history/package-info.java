/** Internal. The versions of a profile: writing, keeping, thinning and finding them. */
@NullMarked
package dev.savetick.internal.jobs.feature.history;

import org.jspecify.annotations.NullMarked;
