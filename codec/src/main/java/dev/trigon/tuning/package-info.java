/** The encoder's choices for a picture: colour axes, steps, masking and the filter's weights. */
@NullMarked
package dev.trigon.tuning;

import org.jspecify.annotations.NullMarked;
