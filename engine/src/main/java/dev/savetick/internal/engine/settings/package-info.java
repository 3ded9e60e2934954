/** An engine's settings, and the checks of the host's numbers. */
@NullMarked
package dev.savetick.internal.engine.settings;

import org.jspecify.annotations.NullMarked;
