/** What a database holds by name, and what a mistyped name may have meant. */
@NullMarked
package dev.savetick.internal.cli.names;

import org.jspecify.annotations.NullMarked;
