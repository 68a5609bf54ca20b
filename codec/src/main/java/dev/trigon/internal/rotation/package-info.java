/** The secondary transform: trained rotations of a piece's lowest cosine coefficients. */
@NullMarked
package dev.trigon.internal.rotation;

import org.jspecify.annotations.NullMarked;
