/** What every subcommand builds on. */
@NullMarked
package dev.savetick.internal.cli.command;

import org.jspecify.annotations.NullMarked;
