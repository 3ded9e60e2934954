/** Internal. One-off work that needs no session, made exactly-once by a slot that each write advances. */
@NullMarked
package dev.savetick.internal.jobs.feature.operation;

import org.jspecify.annotations.NullMarked;
