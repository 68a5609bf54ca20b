/** Converts one picture to or from Trigon, at a quality, a size or a score. */
@NullMarked
package dev.trigon.convert.internal.coding;

import org.jspecify.annotations.NullMarked;
