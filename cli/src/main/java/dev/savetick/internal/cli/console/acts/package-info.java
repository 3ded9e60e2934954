/** What an operator can do: each act's form and preview, and the task that carries it out once. */
@NullMarked
package dev.savetick.internal.cli.console.acts;

import org.jspecify.annotations.NullMarked;
