/** Regenerates the codec's trained tables from a folder of pictures. */
@NullMarked
package dev.trigon.lab.train;

import org.jspecify.annotations.NullMarked;
