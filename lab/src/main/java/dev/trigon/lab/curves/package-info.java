/** Compares rate-distortion curves by Bjøntegaard's method. */
@NullMarked
package dev.trigon.lab.curves;

import org.jspecify.annotations.NullMarked;
