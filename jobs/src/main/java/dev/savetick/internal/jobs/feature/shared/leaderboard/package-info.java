/** Leaderboards, and the profile fields that they mirror. */
@NullMarked
package dev.savetick.internal.jobs.feature.shared.leaderboard;

import org.jspecify.annotations.NullMarked;
