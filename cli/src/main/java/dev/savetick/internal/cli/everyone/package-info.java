/** The commands that act on all the keys of a store. */
@NullMarked
package dev.savetick.internal.cli.everyone;

import org.jspecify.annotations.NullMarked;
