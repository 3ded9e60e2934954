/** Internal. How a game's profile type is migrated, decoded, checked and encoded. */
@NullMarked
package dev.savetick.internal.jobs.feature.profile;

import org.jspecify.annotations.NullMarked;
