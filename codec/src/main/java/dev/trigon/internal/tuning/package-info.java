/**
 * The encoder's choices for a picture: colour axes, quantizers, adaptive quantization and the
 * filter's weights.
 *
 * <p>The tuned constants here were set by coordinate search on training pictures
 * (docs/compression.md). They are no part of the format.
 */
@NullMarked
package dev.trigon.internal.tuning;

import org.jspecify.annotations.NullMarked;
