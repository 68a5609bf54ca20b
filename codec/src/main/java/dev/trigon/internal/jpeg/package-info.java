/**
 * The tiles of a reversible JPEG: its own quantized DCT blocks under a context model, and their way
 * to pixels. The {@code formats} module takes the JPEG file apart and puts it together again.
 */
@NullMarked
package dev.trigon.internal.jpeg;

import org.jspecify.annotations.NullMarked;
