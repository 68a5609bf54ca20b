/** Converts pictures to and from Trigon, one at a time or by the folder. */
@NullMarked
package dev.trigon.cli.convert;

import org.jspecify.annotations.NullMarked;
