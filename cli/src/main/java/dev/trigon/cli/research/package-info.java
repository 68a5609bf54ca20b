/** The commands that measure and show: compare, rd, inspect and basis. */
@NullMarked
package dev.trigon.cli.research;

import org.jspecify.annotations.NullMarked;
