/** Documents: stored as profiles are, but changed by compare-and-set instead of under a lock. */
@NullMarked
package dev.savetick.internal.jobs.feature.shared.document;

import org.jspecify.annotations.NullMarked;
