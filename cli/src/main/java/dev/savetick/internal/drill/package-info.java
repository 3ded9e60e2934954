/** Internal. Runs real engine processes against a real database, harms them, and checks what they acknowledged. */
@NullMarked
package dev.savetick.internal.drill;

import org.jspecify.annotations.NullMarked;
