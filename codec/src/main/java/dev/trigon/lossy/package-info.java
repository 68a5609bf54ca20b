/** Decodes lossy tiles and joins them into pixels. */
@NullMarked
package dev.trigon.lossy;

import org.jspecify.annotations.NullMarked;
