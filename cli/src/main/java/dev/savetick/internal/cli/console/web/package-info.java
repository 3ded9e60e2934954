/** Requests, links and the rendering of pages, with the checks that keep strangers out. */
@NullMarked
package dev.savetick.internal.cli.console.web;

import org.jspecify.annotations.NullMarked;
