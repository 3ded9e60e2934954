/** What the console reads from the engine, cut down to what one page can show. */
@NullMarked
package dev.savetick.internal.cli.console.data;

import org.jspecify.annotations.NullMarked;
