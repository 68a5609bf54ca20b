/** Reads and writes the picture formats that the command converts from and to. */
@NullMarked
package dev.trigon.cli.formats;

import org.jspecify.annotations.NullMarked;
