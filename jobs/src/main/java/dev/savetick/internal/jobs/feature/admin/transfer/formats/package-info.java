/** The files that import reads and export writes. */
@NullMarked
package dev.savetick.internal.jobs.feature.admin.transfer.formats;

import org.jspecify.annotations.NullMarked;
