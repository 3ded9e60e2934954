/** Internal. The game that a drill's server processes play. */
@NullMarked
package dev.savetick.internal.drill.game;

import org.jspecify.annotations.NullMarked;
