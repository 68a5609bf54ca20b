/** Trains rotations and probabilities on pictures, for the codec or for an experiment. */
@NullMarked
package dev.trigon.lab.train;

import org.jspecify.annotations.NullMarked;
