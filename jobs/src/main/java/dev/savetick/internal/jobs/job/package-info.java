/** What every job is made of: its order, its plan, and the ways in which it is refused or fails. */
@NullMarked
package dev.savetick.internal.jobs.job;

import org.jspecify.annotations.NullMarked;
