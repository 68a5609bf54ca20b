/** The primary transforms: B2, the square DCT and DST, and transform skip. */
@NullMarked
package dev.trigon.internal.transform;

import org.jspecify.annotations.NullMarked;
