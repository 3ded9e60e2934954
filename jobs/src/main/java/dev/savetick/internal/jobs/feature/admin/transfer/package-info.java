/** What moves between databases, and how it is written into one. */
@NullMarked
package dev.savetick.internal.jobs.feature.admin.transfer;

import org.jspecify.annotations.NullMarked;
