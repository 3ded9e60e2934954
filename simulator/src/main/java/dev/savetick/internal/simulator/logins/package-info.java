/** A game whose inventories live outside the profile, on hosts that order their logins as Paper, Folia and a proxy do. */
@NullMarked
package dev.savetick.internal.simulator.logins;

import org.jspecify.annotations.NullMarked;
