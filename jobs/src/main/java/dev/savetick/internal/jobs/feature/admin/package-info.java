/** Reads all that is stored, a batch at a time and without locks, and checks it. */
@NullMarked
package dev.savetick.internal.jobs.feature.admin;

import org.jspecify.annotations.NullMarked;
