/** The web console: its command, and the server that joins its pages. */
@NullMarked
package dev.savetick.internal.cli.console;

import org.jspecify.annotations.NullMarked;
