/** Sweeps codecs over pictures and compares the results. */
@NullMarked
package dev.trigon.lab.rd;

import org.jspecify.annotations.NullMarked;
