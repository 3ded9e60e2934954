/** Purchases: messages whose sender waits until they are granted. */
@NullMarked
package dev.savetick.internal.engine.purchase;

import org.jspecify.annotations.NullMarked;
