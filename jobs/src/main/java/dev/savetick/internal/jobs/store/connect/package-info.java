/** Opens a store on a SQL database from a URL or a pool, and keeps its connections. */
@NullMarked
package dev.savetick.internal.jobs.store.connect;

import org.jspecify.annotations.NullMarked;
