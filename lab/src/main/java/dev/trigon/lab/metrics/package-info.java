/** Measures how far a decoded picture is from its original. */
@NullMarked
package dev.trigon.lab.metrics;

import org.jspecify.annotations.NullMarked;
