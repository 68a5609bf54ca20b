/** The command that shows files in a browser. */
@NullMarked
package dev.trigon.cli.view;

import org.jspecify.annotations.NullMarked;
