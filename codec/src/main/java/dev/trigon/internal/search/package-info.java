/**
 * The encoder's rate-distortion search for the partition, the modes and the levels of a tile.
 *
 * <p>The thresholds and weights here were set by coordinate search on training pictures
 * (docs/compression.md). They are no part of the format.
 */
@NullMarked
package dev.trigon.internal.search;

import org.jspecify.annotations.NullMarked;
