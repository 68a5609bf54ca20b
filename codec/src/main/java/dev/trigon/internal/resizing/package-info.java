/** Fits a picture's metadata to a crop or a smaller copy of it. */
@NullMarked
package dev.trigon.internal.resizing;

import org.jspecify.annotations.NullMarked;
