/** The commands for one player's mail, receipts, session and key, and for boards and queues. */
@NullMarked
package dev.savetick.internal.cli.support;

import org.jspecify.annotations.NullMarked;
