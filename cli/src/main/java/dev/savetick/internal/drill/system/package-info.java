/** Internal. The processes, folders and sockets that a drill owns. */
@NullMarked
package dev.savetick.internal.drill.system;

import org.jspecify.annotations.NullMarked;
