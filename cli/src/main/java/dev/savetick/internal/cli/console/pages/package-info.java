/** The pages that only read. */
@NullMarked
package dev.savetick.internal.cli.console.pages;

import org.jspecify.annotations.NullMarked;
