/** The sources that only the command imports: CSV, YAML and the tables of other databases. */
@NullMarked
package dev.savetick.internal.cli.imports;

import org.jspecify.annotations.NullMarked;
