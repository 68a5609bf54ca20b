/**
 * Decides whether kernels use the Vector API. A class named {@code VectorX} is the twin of a scalar
 * class {@code X}: it gives the same results, and only X's factory method names it.
 */
@NullMarked
package dev.trigon.internal.simd;

import org.jspecify.annotations.NullMarked;
