/** The commands that manage indexes, and find keys by them. */
@NullMarked
package dev.savetick.internal.cli.index;

import org.jspecify.annotations.NullMarked;
