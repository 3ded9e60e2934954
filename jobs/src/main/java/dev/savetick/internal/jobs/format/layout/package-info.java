/** How the classes of a game are taken apart, built and copied. It knows nothing of JSON. */
@NullMarked
package dev.savetick.internal.jobs.format.layout;

import org.jspecify.annotations.NullMarked;
