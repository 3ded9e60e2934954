/** A web shop that grants coins to the players of the Minestom example. */
@NullMarked
package example.shop;

import org.jspecify.annotations.NullMarked;
