/** Trades: changes to several sessions that commit in one write. */
@NullMarked
package dev.savetick.internal.engine.trade;

import org.jspecify.annotations.NullMarked;
