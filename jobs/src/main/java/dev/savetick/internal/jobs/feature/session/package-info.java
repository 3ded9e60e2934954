/** Internal. The runners of a session's jobs, a file to a job. */
@NullMarked
package dev.savetick.internal.jobs.feature.session;

import org.jspecify.annotations.NullMarked;
