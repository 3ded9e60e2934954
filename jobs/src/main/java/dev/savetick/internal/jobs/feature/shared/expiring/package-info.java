/** Maps and queues whose entries expire. */
@NullMarked
package dev.savetick.internal.jobs.feature.shared.expiring;

import org.jspecify.annotations.NullMarked;
