/** Internal. What a host sees of its engine, and what it is told when it gets a call wrong. */
@NullMarked
package dev.savetick.internal.simulator.hosts;

import org.jspecify.annotations.NullMarked;
