/** Internal. Removes every trace of a profile. */
@NullMarked
package dev.savetick.internal.jobs.feature.erasure;

import org.jspecify.annotations.NullMarked;
