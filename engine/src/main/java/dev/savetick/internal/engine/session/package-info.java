/** The tick's side of sessions: the table of them, their steps and their events. */
@NullMarked
package dev.savetick.internal.engine.session;

import org.jspecify.annotations.NullMarked;
