/** The record of what operators have done. */
@NullMarked
package dev.savetick.internal.jobs.feature.action;

import org.jspecify.annotations.NullMarked;
