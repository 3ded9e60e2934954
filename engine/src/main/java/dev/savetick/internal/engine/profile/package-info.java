/** What the game holds: a store of profiles, a key and a session. */
@NullMarked
package dev.savetick.internal.engine.profile;

import org.jspecify.annotations.NullMarked;
