/** Internal. What the docs promise of classes, migrations, imports and hosts, each played in a world without faults. */
@NullMarked
package dev.savetick.internal.simulator.promises;

import org.jspecify.annotations.NullMarked;
