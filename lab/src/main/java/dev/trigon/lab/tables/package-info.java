/** A researcher's rotations and probabilities, as files that NumPy reads and writes. */
@NullMarked
package dev.trigon.lab.tables;

import org.jspecify.annotations.NullMarked;
