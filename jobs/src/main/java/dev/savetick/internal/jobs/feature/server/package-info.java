/** Internal. The jobs and chores that an engine runs for itself. */
@NullMarked
package dev.savetick.internal.jobs.feature.server;

import org.jspecify.annotations.NullMarked;
