/** Internal. The databases that a drill runs on. */
@NullMarked
package dev.savetick.internal.drill.database;

import org.jspecify.annotations.NullMarked;
