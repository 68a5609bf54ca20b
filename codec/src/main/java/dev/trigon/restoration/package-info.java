/** The filter that smooths seams and ringing after decoding. */
@NullMarked
package dev.trigon.restoration;

import org.jspecify.annotations.NullMarked;
