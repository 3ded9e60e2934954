/** What documents, leaderboards and expiring structures have in common. */
@NullMarked
package dev.savetick.internal.jobs.feature.shared;

import org.jspecify.annotations.NullMarked;
