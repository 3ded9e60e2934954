/** Messages, edits and gifts: sending them, and applying them to an open session. */
@NullMarked
package dev.savetick.internal.engine.message;

import org.jspecify.annotations.NullMarked;
