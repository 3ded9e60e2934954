/** The rules by which the sessions of a trade commit together. */
@NullMarked
package dev.savetick.internal.model.trade;

import org.jspecify.annotations.NullMarked;
