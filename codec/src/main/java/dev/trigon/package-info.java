/** The library: {@link dev.trigon.Trigon} encodes and decodes pictures under immutable options. */
@NullMarked
package dev.trigon;

import org.jspecify.annotations.NullMarked;
