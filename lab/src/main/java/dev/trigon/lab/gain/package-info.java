/** Measures transforms alone, by their coding gain on models and on pictures. */
@NullMarked
package dev.trigon.lab.gain;

import org.jspecify.annotations.NullMarked;
