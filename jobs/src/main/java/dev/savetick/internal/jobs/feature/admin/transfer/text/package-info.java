/** Decodes files, and cuts JSON into records however it is laid out. */
@NullMarked
package dev.savetick.internal.jobs.feature.admin.transfer.text;

import org.jspecify.annotations.NullMarked;
