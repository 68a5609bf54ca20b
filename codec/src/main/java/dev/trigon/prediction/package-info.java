/** Predicts a piece from the decoded samples round it. */
@NullMarked
package dev.trigon.prediction;

import org.jspecify.annotations.NullMarked;
