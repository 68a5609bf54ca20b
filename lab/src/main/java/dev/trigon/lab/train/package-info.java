/** Regenerates the codec's trained table from a folder of pictures. */
@NullMarked
package dev.trigon.lab.train;

import org.jspecify.annotations.NullMarked;
