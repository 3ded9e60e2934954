/** Cuts JSON files into records, however they were encoded or laid out, and goes on after a broken one. */
@NullMarked
package dev.savetick.internal.jobs.feature.admin.transfer.text;

import org.jspecify.annotations.NullMarked;
